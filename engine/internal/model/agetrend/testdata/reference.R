# Writes simulated.csv, a table of simulated deaths, and reference.json, what lm, glm and loess make of it. Run it in this folder.
set.seed(5)
d <- expand.grid(age = seq(10, 65, 5), sex = c("female", "male"), year = 2000:2019, stringsAsFactors = FALSE)[3:1]
d$population <- round(runif(nrow(d), 18000, 22000))
d$deaths <- rpois(nrow(d), d$population * exp(-10.7 + 0.11 * d$age + 0.4 * (d$sex == "male") - 0.015 * (d$year - 2000)))
d$deaths[d$sex == "male" & d$age == 50 & d$year == 2005] <- NA
write.csv(transform(d, age = paste0(age, "-", age + 4)), "simulated.csv", row.names = FALSE, quote = FALSE, na = "")

d <- transform(d, t = year - 2001, A = as.numeric(year >= 2008 & year <= 2014), B = as.numeric(year >= 2003 & year <= 2006))
fitted <- subset(d, year >= 2001 & year <= 2016 & year != 2011)
judged <- transform(subset(d, year >= 2017), A = 1)
terms <- c("(Intercept)", "t", "A", "t:A", "B", "t:B")
strata <- unname(lapply(split(fitted, fitted[c("age", "sex")]), function(s) {
  zeros <- any(s$deaths == 0, na.rm = TRUE)
  linear <- if (zeros) {
    glm(deaths ~ t * A + t * B + offset(log(population)), poisson, s, control = list(epsilon = 1e-12, maxit = 100))
  } else {
    lm(log10(deaths / population) ~ t * A + t * B, s)
  }
  ahead <- judged[judged$sex == s$sex[1] & judged$age == s$age[1], ]
  table <- unname(summary(linear)$coefficients[terms, 1:2]) / if (zeros) log(10) else 1
  band <- if (!zeros) unname(1e5 * 10^predict(linear, ahead[3, ], interval = "prediction")[1, 2:3])
  list(sex = s$sex[1], age = s$age[1], poisson = zeros, estimates = table[, 1], errors = table[, 2],
       linear = AIC(linear), quadratic = AIC(update(linear, . ~ . + I(t^2))), band = if (zeros) list() else band,
       expected = unname(if (zeros) predict(linear, ahead, type = "response") else ahead$population * 10^predict(linear, ahead)))
}))
gap <- sapply(strata[1:12], function(s) s$linear - s$quadratic)
age <- seq(10, 65, 5)
jsonlite::write_json(list(strata = strata, smooth = unname(predict(loess(gap ~ age, surface = "direct")))),
                     "reference.json", digits = I(12), auto_unbox = TRUE)
