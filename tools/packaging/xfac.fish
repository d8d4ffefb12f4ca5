# The options come from `xfac COMMAND --help`, so they are never out of date.

function __xfac_options
    xfac (commandline -opc)[2] --help | string match -rg -- '^  (?:-[a-zA-Z],)?(--[a-z-]+)'
end

function __xfac_values
    set -l words (commandline -opc)
    xfac $words[2] --help | string match -rg -- "^  $words[-1] .*\{(.*)\}" | string split ,
end

function __xfac_rules
    xfac rules | string match -rg -- '^([a-z-]+) +(?:error|warning|pedantic)'
end

complete -c xfac -n __fish_use_subcommand -f -a 'validate lint explain diff grep rules'
complete -c xfac -n 'not __fish_use_subcommand; and string match -q -- "-*" (commandline -ct)' -a '(__xfac_options)'
complete -c xfac -n '__fish_prev_arg_in --format --xsd-version --direction --color' -f -a '(__xfac_values)'
complete -c xfac -n '__fish_prev_arg_in --disable rules' -f -a '(__xfac_rules)'
