# Writes two simulated tables, and the deaths that the projection's recursion gives for them in R.
# Run it in this folder: Rscript reference.R
set.seed(1)
age <- 40:95
table <- data.frame(
  mm = signif(exp(-9 + age / 11), 4), age = age, mf = signif(exp(-10 + age / 10.5), 4),
  fpop08 = rpois(56, 9000 - 90 * age), mpop08 = rpois(56, 9000 - 93 * age),
  fpop10 = rpois(56, 9100 - 90 * age), mpop10 = rpois(56, 9100 - 93 * age)
)
week <- 1:170
d <- round(1 + 0.2 * cos(2 * pi * week / 52), 5)

project <- function(n, m, d, correction, improvement) {
  births <- n[1]
  vapply(seq_along(d), function(j) {
    q <- 1 - exp(-m * (1 - improvement / 100)^((j - 0.5) / 52) / 52)
    deaths <- correction * d[j] * q * n
    left <- n - deaths
    n <<- left * 51 / 52 + c(births, head(left, -1)) / 52
    sum(deaths)
  }, 0)
}
both <- function(year, d, ...) {
  project(table[[paste0("fpop", year)]], table$mf, d, ...) + project(table[[paste0("mpop", year)]], table$mm, d, ...)
}

earlier <- both("08", d, 0.9885, 0)
write.table(table, "life-table.dat")
write.table(data.frame(week, d, deaths = rpois(170, earlier)), "deaths.dat")
later <- week >= 105
write.csv(row.names = FALSE, file = "expected.csv", data.frame(
  week = week[later], earlier = earlier[later],
  usual = both("10", d[later], 0.9885, 0), improving = both("10", d[later], 1.02, 2.5)
))
