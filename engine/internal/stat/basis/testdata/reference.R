# Writes reference.json: R's ns, with an intercept, inside and beyond its knots. Run in this folder.
x <- seq(-4, 24, by = 0.5)
case <- function(knots) {
  ends <- c(1, length(knots))
  basis <- splines::ns(x, knots = knots[-ends], Boundary.knots = knots[ends], intercept = TRUE)
  list(knots = knots, x = x, columns = t(unclass(basis)[, ]))
}
knots <- list(c(0, 20), c(0, 3, 20), c(1, 8, 9.5, 19), c(0, 1, 4.2, 7, 12, 13, 18, 20))
jsonlite::write_json(lapply(knots, case), "reference.json", digits = 13)
