# Prints each line of the sources that goes against the direction of dependencies. It is given
# their paths from the project's root.

# cli, pipeline, io, python or examples; or the folder of the library, which is "all" at its top.
function part_of(path, steps) {
  split(path, steps, "/")
  if (path ~ /^(include\/snughull|src\/library)\//) return (4 in steps) ? steps[3] : "all"
  return steps[2]
}

function is_in_library(path) { return path ~ /^(include|src\/library)\// }

# The project's file that an include names, or "" if it is another project's.
function resolved(name, is_quoted) {
  if (name ~ /^snughull\//) return "include/" name
  if (name ~ /^(cli|pipeline|io|python|library)\//) return "src/" name
  if (is_quoted && name ~ /\// && is_in_library(FILENAME) && name !~ /^hwy\//) return "src/library/" name
  return ""
}

function library_fault(target, from, to) {
  if (!is_in_library(target)) return "the library includes nothing of the programs"
  if (FILENAME ~ /^include\// && target ~ /^src\//) return "an installed header includes one that is not"
  if (from == "kernel" && to != "kernel") return "kernel/ includes nothing above it"
  if (from ~ /^(detail|simd)$/ && to !~ /^(kernel|detail|simd)$/) return "detail/ and simd/ include nothing above kernel/"
  if (to != "detail" && target ~ /\/detail\// && from != to) return "only " to "/ includes its detail/"
  return ""
}

function program_fault(target, from, to) {
  if (is_in_library(target)) return target ~ /^src\/|\/detail\// ? "only the library includes its details" : ""
  if (from == to || (from == "cli" && to ~ /^(pipeline|io)$/) || (from == "pipeline" && to == "io")) return ""
  return from "/ does not depend on " to "/"
}

function include_fault(name, is_quoted, target) {
  if (name ~ /\.\.\//) return "an include names its path from the top"
  if (is_in_library(FILENAME)) {
    if (name ~ /^(gdal|ogr|cpl_)/) return "the library does not need GDAL"
    if (name ~ /(^|\/)mpi[._]/ && FILENAME !~ /\/mpi_convex_hull_2\.h$/) return "the library does not need MPI"
  }
  target = resolved(name, is_quoted)
  if (target == "") return ""
  if (is_in_library(FILENAME)) return library_fault(target, part_of(FILENAME), part_of(target))
  return program_fault(target, part_of(FILENAME), part_of(target))
}

function report(fault) { if (fault != "") print FILENAME ":" FNR ": " fault ": " $0 }

/^[ \t]*#[ \t]*include[ \t]*[<"]/ {
  split($0, pieces, /[<">]/)
  report(include_fault(pieces[2], $0 ~ /include[ \t]*"/))
  next
}

!is_in_library(FILENAME) && /snughull::detail|(^|[^:A-Za-z0-9_])detail::|namespace detail/ {
  report("only the library uses its details")
}
