# Completion for bash. The options come from `xfac COMMAND --help`, so they are never out of date.
_xfac() {
  local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
  local program=${COMP_WORDS[0]} command=${COMP_WORDS[1]} words
  if ((COMP_CWORD == 1)); then
    words="validate lint explain diff grep rules --help --version"
  elif [[ $previous == --disable || $command == rules ]]; then
    words=$("$program" rules | sed '/^$/,$d; s/ .*//')
  elif [[ $current == -* ]]; then
    words=$("$program" "$command" --help | grep -oE '^  (-[a-zA-Z],)?--[a-z-]+' | grep -oE -- '--.*')
  elif [[ $previous == --* ]]; then
    words=$("$program" "$command" --help | grep -E -- "^  $previous " | grep -oE '\{.*\}' | tr '{,}' ' ')
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}
complete -o default -F _xfac xfac
