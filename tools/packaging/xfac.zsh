#compdef xfac
# The options come from `xfac COMMAND --help`, so they are never out of date.

local -a choices
if ((CURRENT == 2)); then
  choices=(validate lint explain diff grep rules --help --version)
elif [[ $words[CURRENT-1] == --disable || $words[2] == rules ]]; then
  choices=($($words[1] rules | sed '/^$/,$d; s/ .*//'))
elif [[ $PREFIX == -* ]]; then
  choices=($($words[1] $words[2] --help | grep -oE '^  (-[a-zA-Z],)?--[a-z-]+' | grep -oE -- '--.*'))
elif [[ $words[CURRENT-1] == --* ]]; then
  choices=($($words[1] $words[2] --help | grep -E -- "^  $words[CURRENT-1] " | grep -oE '\{.*\}' | tr '{,}' ' '))
fi
if (($#choices)); then
  compadd -a choices
else
  _files
fi
