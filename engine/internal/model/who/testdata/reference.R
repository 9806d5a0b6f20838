# Writes reference.json: mgcv on simulated counts, fitted to 2015-2019 and carried to 2020 and 2021. Run in this folder.
suppressMessages(library(mgcv))
set.seed(1)
case <- function(name, monthly, level, size) {
  date <- if (monthly) seq(as.Date("2015-02-01"), by = "month", length.out = 84) - 1 else seq(as.Date("2015-01-04"), by = 7, length.out = 366)
  d <- data.frame(year = as.integer(format(date, if (monthly) "%Y" else "%G")), period = as.integer(format(date, if (monthly) "%m" else "%V")))
  d$days <- if (monthly) as.integer(format(date, "%d")) else 7
  years <- as.numeric(date - date[1]) / 365.25
  d$deaths <- rnbinom(nrow(d), mu = level * d$days * exp(0.02 * years + 0.15 * cos(2 * pi * years)), size = size)
  d$deaths[20:22] <- NA
  fit <- gam(deaths ~ offset(log(days)) + year + s(period, bs = "cc", fx = TRUE, k = if (monthly) 5 else 9), data = d[d$year < 2020, ],
             knots = list(period = c(0, if (monthly) 12 else 53)), family = nb(), method = "REML")
  list(name = name, monthly = monthly, deaths = ifelse(is.na(d$deaths), -1, d$deaths),
       expected = c(predict(fit, d[d$year >= 2020, ], type = "response")), theta = fit$family$getTheta(TRUE))
}
jsonlite::write_json(list(
  case("weekly", FALSE, 300, 400), case("weekly, small", FALSE, 0.3, 3), case("weekly, mostly zeros", FALSE, 0.04, 1),
  case("monthly", TRUE, 2000, 900), case("monthly, small", TRUE, 0.2, 4)
), "reference.json", digits = I(8), auto_unbox = TRUE)
