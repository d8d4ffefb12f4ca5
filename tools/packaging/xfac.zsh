#compdef xfac
# The words come from xfac's own output, so they are never out of date.

local -a choices
if ((CURRENT == 2)); then
  choices=($($words[1] --help | awk '/^  [a-z]/ {print $1}') --help --version)
elif [[ $PREFIX == -* ]]; then
  choices=($($words[1] $words[2] --help | grep -oE '^  (-[a-zA-Z],)?--[a-z-]+' | grep -oE -- '--.*'))
elif [[ $words[CURRENT-1] == --disable || $words[2] == rules ]]; then
  choices=($($words[1] rules | awk '$2 ~ /^(error|warning|note|pedantic)$/ {print $1}'))
elif [[ $words[CURRENT-1] == --* ]]; then
  choices=($($words[1] $words[2] --help | sed -n "s/^  $words[CURRENT-1] {\([^}]*\)}.*/\1/p" | tr , ' '))
fi
if (($#choices)); then
  compadd -a choices
else
  _files
fi
