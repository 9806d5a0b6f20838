# Writes reference.json: quantiles and mid-p z-scores from R's distributions. Run in this folder.
cases <- expand.grid(mean = c(0.1, 2.5, 40, 2341.98, 250000), dispersion = c(1, 1.001, 1.7, 60), sds = c(-2, 0, 3, 60))
cases$y <- with(cases, pmax(0, round(mean + sds * sqrt(mean * dispersion))))
size <- with(cases, ifelse(dispersion == 1, Inf, mean / (dispersion - 1)))
cases$lower <- qnbinom(0.025, size, mu = cases$mean)
cases$upper <- qnbinom(0.975, size, mu = cases$mean)
cases$z <- mapply(function(y, mean, size) {
  above <- y > mean
  counts <- if (above) y + 0:200000 else y:0
  logs <- dnbinom(counts, size, mu = mean, log = TRUE) + log(ifelse(counts == y, 0.5, 1))
  qnorm(max(logs) + log(sum(exp(logs - max(logs)))), log.p = TRUE, lower.tail = !above)
}, cases$y, cases$mean, size)
jsonlite::write_json(cases[, -3], "reference.json", digits = 6)
