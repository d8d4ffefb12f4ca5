#include "commands.hpp"
int xfac::cli::run_grep(const GrepArguments&, const Limits&) {
  return 2;
}
