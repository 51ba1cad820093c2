# Joins source files into batches for clang-tidy, which spends most of its time on the headers that
# they share: awk -v root=PROJECT -v folder=OUTPUT -f lint_batches.awk FILE_LIST compile_commands.json...
#
# Writes each batch as NAME.cpp and the paths of its files as NAME.txt, and a compile_commands.json
# for batches and files alike. Prints each NAME. The files of a batch have the same flags, and
# declare no name in common.

BEGIN {
  most_files = 12
  database = folder "/compile_commands.json"
  entry_points = "main|LLVMFuzzerTestOneInput"  # Each file of a batch gets a name of its own for these.
}

# Fills `names` with what a file declares at the start of a line. Returns whether it must be alone.
function read_names(file, names, line, is_alone) {
  while ((getline line <file) > 0) {
    if (line ~ /foreach_target\.h|^#(define|undef|pragma)/) is_alone = 1
    if (line !~ /^[[A-Za-z]/ || line ~ /^(namespace|template|static_assert|[A-Z_]+\(|using [A-Za-z_0-9]+::)/) continue
    sub(/ *(=|[{;(]| : | final|\[[^][]*\] *[={]).*/, "", line)
    sub(/.*[ *&]/, "", line)
    if (line !~ "^(" entry_points ")$") names[line] = 1
  }
  close(file)
  return is_alone
}

function has_room(batch, flags, names, name) {
  if (flags_of[batch] != flags || size_of[batch] >= most_files) return 0
  for (name in names) if ((batch, name) in declared) return 0
  return 1
}

function write_entry(file, flags) {
  printf "%s{%s \"command\": \"%s -c \\\"%s\\\"\", \"file\": \"%s\"}\n", entries++ ? "," : "[", directory, flags, file, file >database
}

function add(file, flags, names, name, is_alone, batch, line, place) {
  is_alone = read_names(file, names)
  # Tests have a .clang-tidy of their own.
  place = folder (index(file, root "/test/") == 1 ? "/test/" : "/")
  for (batch = 1; batch <= batches; ++batch) if (!is_alone && has_room(batch, place flags, names)) break
  if (batch > batches) {
    batches = batch
    flags_of[batch] = is_alone ? "" : place flags
    name_of[batch] = place batch
    # One file's constant may have the name of another's parameter, and `main` needs no `return`.
    write_entry(name_of[batch] ".cpp", flags " -Wno-shadow -Wno-return-type")
  }
  ++size_of[batch]
  for (name in names) declared[batch, name] = 1
  print file >(name_of[batch] ".txt")
  while ((getline line <file) > 0) {
    if (size_of[batch] > 1 && match(line, "int (" entry_points ")\\("))
      line = substr(line, 1, RSTART + RLENGTH - 2) size_of[batch] substr(line, RSTART + RLENGTH - 1)
    print line >(name_of[batch] ".cpp")
  }
  close(file)
}

NR == FNR { wanted[$0] = 1; next }
$1 == "\"directory\":" { directory = $0 }
$1 == "\"command\":" {
  flags = $0
  sub(/^ *"command": "/, "", flags)
  sub(/ -o .*/, "", flags)
  sub(/ -Winvalid-pch .*cmake_pch\.hxx(\\")?/, "", flags)
}
$1 == "\"file\":" {
  split($0, pieces, "\"")
  if (!(pieces[4] in wanted)) next
  delete wanted[pieces[4]]
  write_entry(pieces[4], flags)
  add(pieces[4], flags)
}

END {
  print entries ? "]" : "[]" >database
  for (batch = batches; batch >= 1; --batch) print name_of[batch]
  for (file in wanted) {
    print "dev: no target compiles " file >"/dev/stderr"
    is_incomplete = 1
  }
  exit is_incomplete
}
