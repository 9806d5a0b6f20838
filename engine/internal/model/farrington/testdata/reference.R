# Writes reference.json: farringtonFlexible on simulated counts with outbreaks, for the last 30 periods. Run in this folder.
suppressMessages(library(surveillance))
# glm's dispersion has the weights from before its last step, which can move a threshold by one. Iterate further.
assignInNamespace("glm.control", function(...) list(epsilon = 1e-12, maxit = 100, trace = FALSE), "stats")
set.seed(1)
case <- function(name, level, size, growth = 0.02, monthly = FALSE, control = list(), options = NULL) {
  date <- if (monthly) seq(as.Date("2010-01-01"), by = "month", length.out = 126) else seq(as.Date("2014-01-05"), by = 7, length.out = 330)
  n <- length(date)
  years <- as.numeric(date - date[1]) / 365.25
  outbreaks <- ifelse(seq_len(n) %% 41 < 2, 2.5, 1)
  deaths <- rnbinom(n, mu = level * outbreaks * exp(growth * years + 0.15 * cos(2 * pi * years)), size = size)
  deaths[70] <- NA
  usual <- list(range = (n - 29):n, b = 5, w = 3, noPeriods = 10, pastWeeksNotIncluded = 26, weightsThreshold = 2.58,
                pThresholdTrend = 1, thresholdMethod = "nbPlugin", alpha = 0.025, limit54 = c(5, 4))
  counts <- sts(deaths, epoch = as.numeric(date), epochAsDate = TRUE, frequency = if (monthly) 12 else 52)
  found <- farringtonFlexible(counts, modifyList(usual, control))
  list(name = name, monthly = monthly, options = options, deaths = ifelse(is.na(deaths), -1, deaths), expected = c(found@control$mu0Vector),
       threshold = ifelse(is.na(c(upperbound(found))), -1, c(upperbound(found))), alert = as.numeric(alarms(found)))
}
months <- list(w = 1, pastWeeksNotIncluded = 6)
jsonlite::write_json(list(
  case("large", 2000, 500), case("small", 6, 10), case("mostly zeros", 0.8, 5), case("a trend past every count", 200, 1e4, growth = 0.9),
  case("monthly", 900, 300, monthly = TRUE, control = months), case("monthly, small", 2, 20, monthly = TRUE, control = months),
  case("the settings of 1996", 40, 50, control = list(b = 4, w = 4, noPeriods = 1, pastWeeksNotIncluded = 4, weightsThreshold = 1, alpha = 0.005),
       options = list(years = 4, half_window = 4, seasons = 1, recent_left_out = 4, reweight_above = 1, alpha = 0.005)),
  # After reweighting, the package tests the trend with a dispersion that is too small by a factor of about the mean.
  case("a trend only where it is significant", 40, 50, growth = 0.012, control = list(reweight = FALSE, pThresholdTrend = 0.3),
       options = list(reweight = FALSE, trend_p = 0.3)),
  case("no trend or reweighting", 3, 50, control = list(trend = FALSE, reweight = FALSE, limit54 = c(9, 2)),
       options = list(trend = FALSE, reweight = FALSE, min_deaths = 9, min_deaths_in = 2))
), "reference.json", digits = I(8), auto_unbox = TRUE, null = "null")
