// The functions of other libraries that xfac calls, each with the number of its parameters.
#define U_STATIC_IMPLEMENTATION  // Or ICU's headers would have the program export these.

#include <libxml/SAX2.h>
#include <libxml/parserInternals.h>
#include <unicode/uchar.h>
#include <unicode/ucnv.h>
#include <unicode/unorm2.h>
#include <unicode/uset.h>
#include <unicode/ustring.h>
#include <zlib.h>

#include "forward.hpp"

#pragma GCC diagnostic ignored "-Wdeprecated-declarations"

XFAC_FORWARD(XFAC_LIBXML2, xmlAddDocEntity, 6)
XFAC_FORWARD(XFAC_LIBXML2, xmlCreateIOParserCtxt, 6)
XFAC_FORWARD(XFAC_LIBXML2, xmlCreatePushParserCtxt, 5)
XFAC_FORWARD(XFAC_LIBXML2, xmlCtxtUseOptions, 2)
XFAC_FORWARD(XFAC_LIBXML2, xmlDictCreate, 0)
XFAC_FORWARD(XFAC_LIBXML2, xmlDictFree, 1)
XFAC_FORWARD(XFAC_LIBXML2, xmlDictLookup, 3)
XFAC_FORWARD(XFAC_LIBXML2, xmlDictSize, 1)
XFAC_FORWARD(XFAC_LIBXML2, xmlFreeDoc, 1)
XFAC_FORWARD(XFAC_LIBXML2, xmlFreeEnumeration, 1)
XFAC_FORWARD(XFAC_LIBXML2, xmlFreeParserCtxt, 1)
XFAC_FORWARD(XFAC_LIBXML2, xmlGetPredefinedEntity, 1)
XFAC_FORWARD(XFAC_LIBXML2, xmlInitParser, 0)
XFAC_FORWARD(XFAC_LIBXML2, xmlNewStringInputStream, 2)
XFAC_FORWARD(XFAC_LIBXML2, xmlParseChunk, 4)
XFAC_FORWARD(XFAC_LIBXML2, xmlParseDocument, 1)
XFAC_FORWARD(XFAC_LIBXML2, xmlSAX2ExternalSubset, 4)
XFAC_FORWARD(XFAC_LIBXML2, xmlSAX2InternalSubset, 4)
XFAC_FORWARD(XFAC_LIBXML2, xmlSAX2StartDocument, 1)
XFAC_FORWARD(XFAC_LIBXML2, xmlStopParser, 1)
XFAC_FORWARD(XFAC_LIBXML2, xmlStrdup, 1)
#if LIBXML_VERSION >= 21200
XFAC_FORWARD(XFAC_LIBXML2, xmlCtxtSetMaxAmplification, 2)
#endif

XFAC_FORWARD(XFAC_ICU, UCNV_FROM_U_CALLBACK_STOP, 7)
XFAC_FORWARD(XFAC_ICU, UCNV_TO_U_CALLBACK_STOP, 6)
XFAC_FORWARD(XFAC_ICU, u_charType, 1)
XFAC_FORWARD(XFAC_ICU, u_enumCharTypes, 2)
XFAC_FORWARD(XFAC_ICU, u_errorName, 1)
XFAC_FORWARD(XFAC_ICU, u_foldCase, 2)
XFAC_FORWARD(XFAC_ICU, u_getIntPropertyMaxValue, 1)
XFAC_FORWARD(XFAC_ICU, u_getIntPropertyValue, 2)
XFAC_FORWARD(XFAC_ICU, u_getPropertyValueEnum, 2)
XFAC_FORWARD(XFAC_ICU, u_getPropertyValueName, 3)
XFAC_FORWARD(XFAC_ICU, u_hasBinaryProperty, 2)
XFAC_FORWARD(XFAC_ICU, u_strFromUTF8, 6)
XFAC_FORWARD(XFAC_ICU, u_strToLower, 6)
XFAC_FORWARD(XFAC_ICU, u_strToUTF8, 6)
XFAC_FORWARD(XFAC_ICU, u_strToUpper, 6)
XFAC_FORWARD(XFAC_ICU, ublock_getCode, 1)
XFAC_FORWARD(XFAC_ICU, ucnv_close, 1)
XFAC_FORWARD(XFAC_ICU, ucnv_compareNames, 2)
XFAC_FORWARD(XFAC_ICU, ucnv_fromAlgorithmic, 7)
XFAC_FORWARD(XFAC_ICU, ucnv_getMinCharSize, 1)
XFAC_FORWARD(XFAC_ICU, ucnv_open, 2)
XFAC_FORWARD(XFAC_ICU, ucnv_setFromUCallBack, 6)
XFAC_FORWARD(XFAC_ICU, ucnv_setToUCallBack, 6)
XFAC_FORWARD(XFAC_ICU, ucnv_toUnicode, 8)
XFAC_FORWARD(XFAC_ICU, unorm2_getInstance, 4)
XFAC_FORWARD(XFAC_ICU, unorm2_normalize, 6)
XFAC_FORWARD(XFAC_ICU, uset_addRange, 3)
XFAC_FORWARD(XFAC_ICU, uset_close, 1)
XFAC_FORWARD(XFAC_ICU, uset_closeOver, 2)
XFAC_FORWARD(XFAC_ICU, uset_getItem, 7)
XFAC_FORWARD(XFAC_ICU, uset_getItemCount, 1)
XFAC_FORWARD(XFAC_ICU, uset_openEmpty, 0)
XFAC_FORWARD(XFAC_ICU, uset_openPattern, 3)
XFAC_FORWARD(XFAC_ICU, uset_removeAllStrings, 1)

XFAC_FORWARD(XFAC_ZLIB, inflate, 2)
XFAC_FORWARD(XFAC_ZLIB, inflateEnd, 1)
XFAC_FORWARD(XFAC_ZLIB, inflateInit2_, 4)
XFAC_FORWARD(XFAC_ZLIB, inflateReset, 1)
