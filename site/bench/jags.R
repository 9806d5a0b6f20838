# Times JAGS on the model of the weekly excess, and judges its draws and Graunt's alike.
# Reads {draws, x, graunt} as JSON, where graunt has one list of draws for each quantity.
suppressMessages(library(rjags))
input <- jsonlite::fromJSON(file("stdin"))

model <- "model {
  mu[1] <- alpha
  for (i in 2:n) { mu[i] <- alpha + rho * (x[i - 1] - alpha) }
  for (i in 1:n) { x[i] ~ dt(mu[i], tau, k) }
  tau ~ dexp(1)
  rho ~ dunif(0, 0.9)
  alpha ~ dnorm(0, 0.0001)
  k ~ dunif(2, 100)
}"
judged <- c("rho", "k", "alpha", "tau", sprintf("x[%d]", which(is.na(input$x))))
least_ess <- function(draws) min(apply(draws, 2, posterior::ess_bulk))

# The time covers compiling, JAGS's default 1,000 steps of adaptation, and sampling.
run <- function(seed) {
  seconds <- system.time({
    chain <- jags.model(textConnection(model), list(x = input$x, n = length(input$x)),
      inits = list(.RNG.name = "base::Mersenne-Twister", .RNG.seed = seed), quiet = TRUE
    )
    samples <- coda.samples(chain, judged, input$draws, progress.bar = "none")
  })[["elapsed"]]
  c(seconds = seconds, ess = least_ess(as.matrix(samples)))
}
runs <- sapply(1:3, run)

cat(jsonlite::toJSON(auto_unbox = TRUE, list(
  jags_seconds = median(runs["seconds", ]),
  jags_ess = median(runs["ess", ]),
  graunt_ess = least_ess(t(input$graunt))
)))
