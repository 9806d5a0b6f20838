# Prints the excess that lm finds in the ONS workbook of deaths and population by age, whose path is the argument.
sheet <- function(number) {
  part <- unzip(commandArgs(TRUE), sprintf("xl/worksheets/sheet%d.xml", number), exdir = tempdir())
  text <- paste(readLines(part, warn = FALSE), collapse = "")
  cells <- regmatches(text, gregexec('<c r="([A-Z]+)([0-9]+)"(?: s="[0-9]+")?><v>([^<]*)', text, perl = TRUE))[[1]]
  grid <- tapply(as.numeric(cells[4, ]), list(as.numeric(cells[3, ]), cells[2, ]), sum)
  header <- which(rowSums(grid == 1961, na.rm = TRUE) > 0)[1]
  ages <- match(0:100, grid[, "A"])
  sapply(1990:2014, function(year) grid[ages, which(grid[header, ] == year)])
}
excess <- function(deaths, people) {
  t <- 0:20
  rates <- 10^predict(lm(t(log10(deaths / people))[t + 1, ] ~ t), data.frame(t = 21:24))
  sum(deaths[, 22:25] - people[, 22:25] * t(rates))
}
for (first in c(UK = 5, EW = 9)) print(c(male = excess(sheet(first), sheet(first + 2)), female = excess(sheet(first + 1), sheet(first + 3))), digits = 10)
