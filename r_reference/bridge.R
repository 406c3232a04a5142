# Helpers for bridge.py. The value of this file is the list of them.
suppressMessages(library(Rssa))
# An endless recursion becomes an error before it overflows the stack, which rpy2 does not guard.
options(expressions = 500)

# Call a function of Rssa. Arguments are bound to names first, because ssa() evaluates its
# call a second time. The seed fixes the start vectors of the iterative solvers.
invoke <- function(name, arguments) {
  scope <- new.env()
  symbols <- lapply(seq_along(arguments), function(i) {
    if (is.call(arguments[[i]])) return(arguments[[i]])
    assign(paste0("argument", i), arguments[[i]], envir = scope)
    as.name(paste0("argument", i))
  })
  names(symbols) <- names(arguments)
  set.seed(1)
  suppressWarnings(eval(as.call(c(as.name(name), symbols)), scope))
}

# Say what Python needs to know to convert a value.
form <- function(x) {
  if (is.null(x)) "null"
  else if (inherits(x, c("ssa", "iossa.result", "fdimpars.1d", "forecast", "extmat"))) "record"
  else if (inherits(x, "decomposed.ts")) "record"
  else if (inherits(x, "ssa.gaps")) "gaps"
  else if (is.data.frame(x)) "frame"
  else if (is.list(x)) "list"
  else if (is.character(x)) "text"
  else "numbers"
}

# The arguments of every exported function and registered method, by the name that users call.
surface <- function() {
  space <- asNamespace("Rssa")
  methods <- getNamespaceInfo(space, "S3methods")
  exports <- getNamespaceExports(space)
  generics <- c(exports, methods[, 1])
  functions <- setNames(c(exports, methods[, 3]), c(exports, methods[, 3]))
  found <- mapply(function(generic, name) {
    c(generic, setdiff(names(formals(get(name, space))), "..."))
  }, generics, functions, SIMPLIFY = FALSE)
  setNames(found, functions)[!duplicated(functions)]
}

list(
  invoke = invoke,
  form = form,
  field = function(x, name) do.call("$", list(x, name)),
  numbers = function(x) as.vector(unclass(x)) + 0,
  times = function(x) if (is.ts(x)) as.numeric(time(x)),
  as_ts = function(x, start, frequency) ts(x, start = start, frequency = frequency),
  as_array = function(x, shape, names) {
    array(x, shape, dimnames = if (!is.null(names)) list(NULL, names))
  },
  # circle() and triangle() exist only as calls inside the argument wmask.
  window_shape = function(name, size) list(call(name, size)),
  gaps = function(x) setNames(lapply(x$L.range, function(L) lapply(x[[L]], unname)), x$L.range),
  surface = surface,
  versions = function() {
    c(as.character(getRversion()), sapply(c("Rssa", "svd"), function(p) format(packageVersion(p))))
  }
)
