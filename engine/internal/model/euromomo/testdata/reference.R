# Writes reference.json: glm on the spring and autumn weeks of simulated counts from 2014 to 2018, carried to 2019. Run in this folder.
set.seed(1)
case <- function(name, level, size, weeks = c(16:25, 37:44), formula = deaths ~ t + sin(angle) + cos(angle), age = "15-64", options = NULL) {
  date <- seq(as.Date("2014-01-05"), by = 7, length.out = 313)
  d <- data.frame(t = seq_along(date), angle = 2 * pi * seq_along(date) / 52.18, week = as.integer(format(date, "%V")))
  d$deaths <- rnbinom(nrow(d), mu = level * exp(0.0003 * d$t + 0.1 * cos(d$angle)), size = size)
  later <- format(date, "%G") == "2019"
  fit <- glm(formula, poisson, d[!later & d$week %in% weeks, ])
  phi <- max(1, sum(residuals(fit, "pearson")^2) / fit$df.residual)
  new <- predict(fit, d[later, ], se.fit = TRUE, dispersion = phi)
  mu <- exp(new$fit)
  sd <- sqrt(4 / 9 * mu^(1 / 3) * (phi + mu * new$se.fit^2))
  list(name = name, age = age, options = options, deaths = d$deaths, expected = unname(mu),
       z = unname((d$deaths[later]^(2 / 3) - mu^(2 / 3)) / sd), threshold = unname((mu^(2 / 3) + 2 * sd)^1.5))
}
jsonlite::write_json(list(
  case("large", 2000, 900), case("children", 2, 1e4, formula = deaths ~ t, age = "5-14"),
  case("south", 300, 900, weeks = c(42:51, 11:18), options = list(hemisphere = "south"))
), "reference.json", digits = I(8), auto_unbox = TRUE, null = "null")
