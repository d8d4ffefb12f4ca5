# Completion for fish. The words come from xfac's own output, so they are never out of date.

function __xfac_commands
    xfac --help | string replace -rf -- '^  ([a-z]+) +(.*)' '$1\t$2'
end

function __xfac_options
    xfac (commandline -opc)[2] --help | string match -rg -- '^  (?:-[a-zA-Z],)?(--[a-z-]+)'
end

# Fails unless the option before the cursor has a fixed choice of values.
function __xfac_values
    set -l words (commandline -opc)
    set -l option (string escape --style=regex -- $words[-1])
    xfac $words[2] --help 2>/dev/null | string match -rg -- "^  $option \{([^}]*)\}" | string split ,
end

function __xfac_rules
    xfac rules | string match -rg -- '^(\S+) +(?:error|warning|note|pedantic) '
end

complete -c xfac -n __fish_use_subcommand -f -a '(__xfac_commands)'
complete -c xfac -n 'not __fish_use_subcommand; and string match -q -- "-*" (commandline -ct)' -a '(__xfac_options)'
complete -c xfac -n '__xfac_values >/dev/null' -f -a '(__xfac_values)'
complete -c xfac -n '__fish_prev_arg_in --disable rules' -f -a '(__xfac_rules)'
