/* Marks what the shared library exports. Everything else is hidden. */
#pragma once

#ifdef __GNUC__
#define XFAC_API __attribute__((visibility("default")))
#else
#define XFAC_API
#endif
