# Writes reference.json and the simulated files beside it: glm with the formula of the ONS, fitted period by period. Run in this folder.
set.seed(1)
case <- function(name, monthly, people, ages, coarse, sexes, targets) {
  date <- if (monthly) seq(as.Date("2015-02-01"), by = "month", length.out = 96) - 1 else seq(as.Date("2015-01-04"), by = 7, length.out = 385)
  d <- expand.grid(age = seq_along(ages), sex = sexes, t = seq_along(date))
  d$date <- date[d$t]
  d$year <- as.integer(format(d$date, if (monthly) "%Y" else "%G"))
  d$period <- as.integer(format(d$date, if (monthly) "%m" else "%V"))
  d$weekdays <- sapply(d$date, function(end) sum(format(seq(as.Date(format(end, "%Y-%m-01")), end, 1), "%u") < "6"))
  years <- as.numeric(d$date - date[1]) / 365.25
  d$population <- round(people * exp(0.004 * d$age * years - 0.3 * d$age))
  rate <- exp(-7.5 + 0.9 * d$age + 0.3 * (d$sex == "male") - 0.01 * years + 0.03 * d$age * cos(2 * pi * years)) / if (monthly) 12 else 52
  d$deaths <- rpois(nrow(d), d$population * rate * exp(rnorm(length(date), 0, 0.04))[d$t])
  d$coarse <- coarse[d$age]
  d$age <- ages[d$age]
  write.csv(d[c("date", "age", if (length(sexes) > 1) "sex", "deaths", "population")], gzfile(paste0(name, ".csv.gz")), row.names = FALSE, quote = FALSE)

  code <- 100 * d$year + d$period
  waves <- if (monthly) c(202004, 202005, 202011, 202012, 202101, 202102) else c(202014:202022, 202045:202053, 202101:202108)
  d$slot <- factor(pmin(d$period, 52))
  terms <- c("age", "t", "slot", "coarse:t", "coarse:slot", if (length(sexes) > 1) c("sex", "coarse:sex"), if (monthly) "weekdays")
  fits <- sapply(targets, function(target) {
    last <- if (target %% 100 == 53) target - 101 else target - 100
    first <- if (last %% 100 == 52) last - 451 else last - 499
    fit <- glm(reformulate(c(terms, "offset(log(population))"), "deaths"), quasipoisson, d[code >= first & code <= last & !code %in% waves, ])
    new <- suppressWarnings(predict(fit, d[code == target, ], type = "response", se.fit = TRUE))
    c(sum(new$fit), sqrt(sum(new$se.fit^2)))
  })
  list(name = name, dates = format(d$date[match(targets, code)]), expected = fits[1, ], se = fits[2, ])
}
ages <- c("0-14", "15-29", "30-49", "50-69", "70-74", "75-84", "85+")
coarse <- c("a", "a", "b", "b", "c", "d", "e")
both <- c("female", "male")
weeks <- c(202051, 202052, 202053, 202101, 202118, 202201, 202215)
jsonlite::write_json(list(
  case("weekly", FALSE, 1e6, ages[3:7], coarse[3:7], both, weeks),
  case("weekly-small", FALSE, 2e4, ages, coarse, "female", weeks),
  case("monthly", TRUE, 1e6, ages, coarse, both, c(202012, 202101, 202105, 202202, 202212)),
  case("monthly-small", TRUE, 1e4, ages, coarse, both, c(202012, 202101, 202105, 202202, 202212))
), "reference.json", digits = I(8), auto_unbox = TRUE)
