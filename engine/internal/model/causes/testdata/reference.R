# Simulates monthly deaths by cause, and fits them with R's own glm, lm and cov, with the centred log-ratio written out.
# Run from this folder: Rscript reference.R
set.seed(6)
ends <- seq(as.Date("2014-02-01"), by = "month", length.out = 84) - 1
days <- as.numeric(format(ends, "%d"))
years <- seq_along(ends) / 12
shock <- rnorm(84, sd = 0.03)
counts <- sapply(c(a = 1, b = 2, c = 3, d = 4), function(j)
  rpois(84, days * 150 / j^2 * exp(0.02 * (j - 2) * years + 0.06 * j * cos(2 * pi * years) + shock * (j - 1.5))))
write.csv(data.frame(date = ends, cause = rep(colnames(counts), each = 84), deaths = c(counts)), "deaths.csv", row.names = FALSE, quote = FALSE)

x <- cbind(1, years, sin(2 * pi * outer(years, 1:4)), cos(2 * pi * outer(years, 1:4)))
base <- 1:72
total <- glm.fit(x[base, ], rowSums(counts)[base], family = poisson(), offset = log(days[base]))
lambda <- days * exp(drop(x %*% total$coefficients))
shares <- counts / rowSums(counts)
clr <- log(shares) - rowMeans(log(shares))
weights <- exp(x %*% lm.fit(x[base, ], clr[base, ])$coefficients)
expected <- lambda * weights / rowSums(weights)
sigma <- cov(log(counts / expected)[base, ])

# The variance of a sum of lognormals that are independent over time, with 1/12 for each rounding.
spread <- function(parts) {
  means <- sweep(expected[-base, parts, drop = FALSE], 2, exp(diag(sigma)[parts] / 2), "*")
  sqrt(sum((means %*% (exp(sigma[parts, parts]) - 1)) * means) + length(means) / 12)
}
jsonlite::write_json(list(
  expected = as.data.frame(expected), covariance = unname(sigma),
  sd = list(a = spread(1), d = spread(4), cd = spread(3:4), total = spread(1:4))
), "reference.json", digits = 12, dataframe = "columns", auto_unbox = TRUE)
