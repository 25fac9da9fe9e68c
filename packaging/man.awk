# Makes the man page from docs/command-line.md, so that the two cannot differ. It knows only the
# Markdown that is used there: headings, paragraphs, code, links, and tables of two columns.

function replace(text, old, new,    at, done) {
  for (done = ""; (at = index(text, old)) > 0; text = substr(text, at + length(old)))
    done = done substr(text, 1, at - 1) new
  return done text
}

function literal(text) {
  text = replace(replace(text, "\\", "\\e"), "-", "\\-")
  return replace(replace(replace(text, "'", "\\(aq"), "^", "\\(ha"), "~", "\\(ti")
}

function prose(text,    parts, count, i, done) {
  while (match(text, /\[[^]]*\]\([^)]*\)/)) {
    split(substr(text, RSTART + 1, RLENGTH - 2), parts, /\]\(/)
    text = substr(text, 1, RSTART - 1) parts[2] substr(text, RSTART + RLENGTH)
  }
  count = split(text, parts, "`")
  for (i = 1; i <= count; i++) done = done (i % 2 ? parts[i] : "\\fB" literal(parts[i]) "\\fR")
  return "\\&" done
}

function put(line) {
  print line > out
}

BEGIN {
  put(".TH SCOPEWALK 1 \"\" \"Scopewalk " version "\" \"User Commands\"")
  put(".SH NAME\nscopewalk \\- show why a name means what it means")
}

/^```/ { code = !code; put(code ? ".PP\n.EX" : ".EE"); next }
code { put("\\&" literal($0)); next }
/^# / { next }
/^## / { put(".SH " toupper(substr($0, 4))); next }
/^### / { put(".SS " substr($0, 5)); next }
/^$/ { rows = 0; fresh = 1; next }

# A table's first two rows are its heading and the rule under it.
/^\|/ {
  if (++rows <= 2) next
  split(substr($0, 3, length($0) - 4), cells, / \| /)
  put(".TP\n" prose(replace(cells[1], "\\|", "|")) "\n" prose(replace(cells[2], "\\|", "|")))
  next
}

{
  if (fresh) put(".PP")
  fresh = 0
  put(prose($0))
}
