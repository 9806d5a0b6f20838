# Writes posterior.json: simulated chains, and what R's posterior package makes of them.
# Run in this folder with `Rscript posterior.R`. It needs posterior and jsonlite.
library(posterior)

chains <- function(length, count, rho, digits = 3, innovate = rnorm) {
  round(replicate(count, as.numeric(stats::filter(innovate(length), rho, "recursive"))), digits)
}

set.seed(1662)
draws <- list(
  "independent" = chains(200, 4, 0),
  "one chain" = chains(1000, 1, 0.6),
  "odd length" = chains(201, 3, 0.5),
  "one odd chain" = chains(333, 1, 0.3),
  "many ties" = chains(300, 2, 0.4, digits = 0),
  "repeats, as after rejections" = matrix(rep(round(rnorm(400), 3), 1 + rgeom(400, 0.3))[1:800], ncol = 2),
  "antithetic" = chains(400, 2, -0.4),
  "antithetic beyond the cap" = chains(400, 2, -0.95),
  "alternating" = matrix(rep(c(-1, 1), 50) * round(runif(100, 1, 1.1), 3)),
  "sticky" = chains(1500, 2, 0.998, digits = 2),
  "apart" = sweep(chains(400, 3, 0.2), 2, c(0, 0, 3), "+"),
  "unequal spread" = sweep(chains(200, 2, 0), 2, c(1, 4), "*"),
  "heavy tails" = chains(300, 2, 0.3, innovate = rcauchy),
  "one chain stuck" = cbind(chains(100, 1, 0), 0.25),
  "two values" = matrix(rbinom(200, 1, 0.3), ncol = 2),
  "two values, equally often" = matrix(sample(rep(0:1, 50)), ncol = 2),
  "constant" = matrix(0.1, 50, 2),
  "one draw" = chains(1, 1, 0)
)
for (length in c(4:7, 11:14, 20, 25)) draws[[sprintf("%d draws a chain", length)]] <- chains(length, 2, 0.5)

cases <- vapply(names(draws), function(name) {
  x <- round(as.matrix(draws[[name]]), 3)
  want <- suppressWarnings(c(mean(x), stats::sd(x), quantile(x, c(0.025, 0.5, 0.975), names = FALSE),
                             ess_bulk(x), ess_tail(x), rhat(x)))
  jsonlite::toJSON(list(name = name, chains = ncol(x), draws = I(as.vector(x)), want = want),
                   auto_unbox = TRUE, digits = NA, na = "null")
}, "")
writeLines(c("[", paste(cases, collapse = ",\n"), "]"), "posterior.json")
