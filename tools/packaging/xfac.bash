# Completion for bash. The words come from xfac's own output, so they are never out of date.
_xfac() {
  local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
  local program=${COMP_WORDS[0]} command=${COMP_WORDS[1]} words
  if ((COMP_CWORD == 1)); then
    words="$("$program" --help | awk '/^  [a-z]/ {print $1}') --help --version"
  elif [[ $current == -* ]]; then
    words=$("$program" "$command" --help | grep -oE '^  (-[a-zA-Z],)?--[a-z-]+' | grep -oE -- '--.*')
  elif [[ $previous == --disable || $command == rules ]]; then
    words=$("$program" rules | awk '$2 ~ /^(error|warning|note|pedantic)$/ {print $1}')
  elif [[ $previous == --* ]]; then
    words=$("$program" "$command" --help | sed -n "s/^  $previous {\([^}]*\)}.*/\1/p" | tr , ' ')
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}
complete -o default -F _xfac xfac
