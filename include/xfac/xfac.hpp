// All of xfac's C++ API, but for the adapters, which need their parsers' headers.
#pragma once

#include "xfac/diagnostic.hpp"
#include "xfac/diff.hpp"
#include "xfac/lint.hpp"
#include "xfac/model.hpp"
#include "xfac/options.hpp"
#include "xfac/pattern.hpp"
#include "xfac/references.hpp"
#include "xfac/report.hpp"
#include "xfac/sample.hpp"
#include "xfac/schema.hpp"
#include "xfac/schema_view.hpp"
#include "xfac/typed.hpp"
#include "xfac/validator.hpp"
