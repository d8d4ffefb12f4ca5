// `InstructionSet::classify` on Highway, which compiles this file once for each instruction set.
//
// Only Highway's headers are used. Its library, which would choose among the instruction sets,
// takes longer to load than a small job takes to run.
#include "xml/scanner/classify.hpp"

#if defined(__x86_64__) || defined(__i386__)
// Ask for no more of the processor than the vectors themselves, and for no sets that gain nothing.
#define HWY_DISABLE_BMI2_FMA
#define HWY_DISABLE_F16C
#define HWY_DISABLE_PCLMUL_AES
#define HWY_DISABLED_TARGETS (HWY_SSE4 | (HWY_AVX2 - 1))
#else
#define HWY_COMPILE_ONLY_STATIC
#endif

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "xml/scanner/classify_vectors.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#if HWY_TARGET != HWY_SCALAR && HWY_TARGET != HWY_EMU128
HWY_BEFORE_NAMESPACE();
namespace xfac::internal::xml::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

using Tag = hn::CappedTag<std::uint8_t, InstructionSet::kBlockSize>;
using Bytes = hn::Vec<Tag>;
using Flags = hn::Mask<Tag>;

HWY_INLINE Flags equal(Bytes bytes, std::uint8_t value) {
  return hn::Eq(bytes, hn::Set(Tag(), value));
}

HWY_INLINE Flags at_least(Bytes bytes, std::uint8_t value) {
  return hn::Eq(hn::Max(bytes, hn::Set(Tag(), value)), bytes);
}

HWY_INLINE Flags at_most(Bytes bytes, std::uint8_t value) {
  return hn::Eq(hn::Min(bytes, hn::Set(Tag(), value)), bytes);
}

template <typename... More>
HWY_INLINE Flags any_of(Flags first, More... more) {
  ((first = hn::Or(first, more)), ...);
  return first;
}

// The bytes at which the text stops being UTF-8 (Unicode, table 3-7), or has U+FFFE or U+FFFF.
HWY_INLINE Flags bad_sequences(const std::uint8_t* text) {
  const Bytes bytes = hn::LoadU(Tag(), text);
  const Bytes back1 = hn::LoadU(Tag(), text - 1);
  const Bytes back2 = hn::LoadU(Tag(), text - 2);
  const Bytes back3 = hn::LoadU(Tag(), text - 3);
  const Flags continues = hn::And(at_least(bytes, 0x80), at_most(bytes, 0xBF));
  const Flags must_continue =
      any_of(at_least(back1, 0xC0), at_least(back2, 0xE0), at_least(back3, 0xF0));
  const Flags overlong = any_of(equal(bytes, 0xC0), equal(bytes, 0xC1),
                                hn::And(equal(back1, 0xE0), at_most(bytes, 0x9F)),
                                hn::And(equal(back1, 0xF0), at_most(bytes, 0x8F)));
  const Flags surrogate = hn::And(equal(back1, 0xED), at_least(bytes, 0xA0));
  const Flags too_large =
      hn::Or(at_least(bytes, 0xF5), hn::And(equal(back1, 0xF4), at_least(bytes, 0x90)));
  const Flags noncharacter =
      hn::And(hn::And(equal(back2, 0xEF), equal(back1, 0xBF)), at_least(bytes, 0xBE));
  return any_of(hn::Xor(continues, must_continue), overlong, surrogate, too_large, noncharacter);
}

bool classify_vectors(std::string_view text, Bitmaps bitmaps) {
  const auto* const first = reinterpret_cast<const std::uint8_t*>(text.data());
  const auto [of_text, of_value, of_name, of_white_space] = bitmaps;
  Flags faults = hn::FirstN(Tag(), 0);
  for (std::size_t at = 0; at < text.size(); at += hn::Lanes(Tag())) {
    const Bytes bytes = hn::LoadU(Tag(), first + at);
    const Flags markup = hn::Or(equal(bytes, '<'), equal(bytes, '&'));
    const Flags control = at_most(bytes, ' ' - 1);
    const Flags blank = at_most(bytes, ' ');
    const Flags carriage_return = equal(bytes, '\r');
    hn::StoreMaskBits(Tag(), any_of(markup, equal(bytes, ']'), carriage_return), of_text + at / 8);
    hn::StoreMaskBits(Tag(), any_of(markup, equal(bytes, '"'), equal(bytes, '\''), control),
                      of_value + at / 8);
    hn::StoreMaskBits(Tag(), any_of(equal(bytes, '>'), equal(bytes, '/'), equal(bytes, '='), blank),
                      of_name + at / 8);
    hn::StoreMaskBits(Tag(), hn::Not(blank), of_white_space + at / 8);

    const Flags allowed = any_of(equal(bytes, '\n'), equal(bytes, '\t'), carriage_return);
    faults = hn::Or(faults, hn::AndNot(allowed, control));
    const Bytes earlier = hn::LoadU(Tag(), first + at - InstructionSet::kLookBehind);
    if (!hn::AllFalse(Tag(), at_least(hn::Or(bytes, earlier), 0x80))) {
      faults = hn::Or(faults, bad_sequences(first + at));
    }
  }
  return hn::AllFalse(Tag(), faults);
}

}  // namespace
}  // namespace xfac::internal::xml::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#if HWY_ONCE
namespace xfac::internal::xml {

std::vector<InstructionSet> vector_instruction_sets() {
  std::vector<InstructionSet> sets;
#if HWY_TARGETS & HWY_AVX2
  if (__builtin_cpu_supports("avx2")) {
    sets.push_back({"AVX2", N_AVX2::classify_vectors});
  }
#endif
#if HWY_TARGETS & HWY_SSSE3
  if (__builtin_cpu_supports("ssse3")) {
    sets.push_back({"SSSE3", N_SSSE3::classify_vectors});
  }
#endif
#if (HWY_STATIC_TARGET & (HWY_SCALAR | HWY_EMU128 | HWY_SSSE3 | HWY_AVX2)) == 0
  sets.push_back({hwy::TargetName(HWY_STATIC_TARGET), HWY_STATIC_DISPATCH(classify_vectors)});
#endif
  return sets;
}

}  // namespace xfac::internal::xml
#endif
