# Excess deaths by cohort projection, and a Bayesian model of them. Written by Graunt.
#
# Run it with "Rscript analysis.R". It needs JAGS and the package rjags. It reads
#   population.csv  people, yearly death rates and net arrivals a year by sex and age, as the first week opens
#   weeks.csv       each week's deaths and seasonal factor d
#   windows.csv     the stretches to total, as rows of weeks.csv
#   model.jags      the Bayesian model
# and writes totals.csv, parameters.csv and charts.pdf beside them.
#
# The totals equal Graunt's. JAGS has other random numbers, so its posterior agrees to within Monte Carlo error.

library(rjags)

script <- sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE))
if (length(script) == 1) setwd(dirname(gsub("~+~", " ", script, fixed = TRUE)))

# Settings ----

#SETTINGS

# The projection ----

population <- read.csv("population.csv")
weeks <- read.csv("weeks.csv")
windows <- read.csv("windows.csv", colClasses = c(window = "character"), na.strings = character(), encoding = "UTF-8")

# One sex's expected deaths in each week. After the deaths, 1/52 of each age moves up a year.
project <- function(people, d) {
  alive <- people$population
  newborn <- alive[1] * births / 100
  deaths <- numeric(length(d))
  for (j in seq_along(d)) {
    rate <- people$rate * (1 - improvement / 100)^((weeks_improved + j - 0.5) / 52)
    dying <- pmin(alive, correction * d[j] * (1 - exp(-rate / 52)) * alive)
    deaths[j] <- sum(dying[people$counted == 1])
    survivors <- alive - dying
    if (ageing) alive <- pmax(0, survivors * 51 / 52 + (c(newborn, head(survivors, -1)) + people$arrivals) / 52)
  }
  deaths
}

weeks$expected <- Reduce(`+`, lapply(split(population, population$sex), project, d = weeks$d))
weeks$excess <- weeks$deaths - weeks$expected

# Observed and expected are summed over the same weeks: those that have a count.
total <- function(column) {
  mapply(function(first, last) sum(weeks[first:last, column][!is.na(weeks$deaths[first:last])]),
         windows$first, windows$last)
}
totals <- data.frame(window = windows$window, observed = total("deaths"), expected = total("expected"), excess = total("excess"))
print(totals, row.names = FALSE)
write.csv(totals, "totals.csv", row.names = FALSE)

# The Bayesian model ----

period <- weeks[windows$first[1]:windows$last[1], ]
x <- ifelse(period$doubtful == 1, NA_real_, period$excess)
starts <- lapply(seq_len(chains), function(chain) {
  list(.RNG.name = "base::Mersenne-Twister", .RNG.seed = (seed + chain) %% .Machine$integer.max)
})
model <- jags.model("model.jags", data = c(list(x = x, n = length(x)), priors), inits = starts, n.chains = chains, quiet = TRUE)
update(model, max(warmup, 1000), progress.bar = "none")
samples <- coda.samples(model, c(sampled, "mu"), n.iter = draws, progress.bar = "none")

kept <- as.matrix(samples)
each <- function(summary, ...) vapply(sampled, function(name) unname(summary(kept[, name], ...)), 0)
parameters <- data.frame(
  name = as.character(sampled),
  mean = each(mean),
  sd = each(sd),
  q025 = each(quantile, 0.025),
  q500 = each(quantile, 0.5),
  q975 = each(quantile, 0.975),
  # Scaled, as coda takes draws as small as tau's for constant.
  ess = vapply(sampled, function(name) sum(sapply(samples, function(chain) effectiveSize(scale(chain[, name])))), 0)
)
print(parameters, row.names = FALSE, digits = 3)
write.csv(parameters, "parameters.csv", row.names = FALSE)

# Charts ----

mu <- kept[, sprintf("mu[%d]", seq_along(x))]
time <- if (is.numeric(period[[1]])) period[[1]] else as.Date(period[[1]])
pdf("charts.pdf", width = 9, height = 5)
plot(time, period$deaths, ylim = c(0, max(period$deaths, period$expected, na.rm = TRUE)), pch = 20, xlab = "Week", ylab = "Deaths",
     main = sprintf("Excess deaths: %s", format(round(totals$excess[1]), big.mark = ",")))
lines(time, period$expected, col = "blue")
plot(time, cumsum(ifelse(is.na(period$excess), 0, period$excess)), type = "l", xlab = "Week", ylab = "Cumulative excess")
for (name in sampled) {
  traceplot(samples[, name], main = paste("Trace of", name))
  hist(kept[, name], breaks = 40, freq = FALSE, xlab = name, main = paste("Posterior of", name))
}
plot(time, period$excess, type = "n", xlab = "Week", ylab = "Excess deaths", main = "Every 50th draw of mu, and its mean")
for (draw in seq(1, nrow(mu), by = 50)) lines(time, mu[draw, ], col = "grey")
lines(time, colMeans(mu), col = "blue", lwd = 2)
points(time, period$excess, pch = 20, col = ifelse(is.na(x), "red", "black"))
plot(time, period$excess - colMeans(mu), pch = 20, xlab = "Week", ylab = "Residual")
abline(h = 0)
invisible(dev.off())
