#include "datatype/calendar_hints.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"
#include "base/wording.hpp"
#include "datatype/built_in.hpp"

namespace xfac::internal {
namespace {

std::string general_form(const SimpleType& type) {
  return fmt::format("the form is {}", sample_of(type));
}

int two_digit_number(std::string_view digits) {
  return (digits[0] - '0') * 10 + (digits[1] - '0');
}

// Goes through the fields of a date or a time from left to right, up to the first that is wrong.
// Each step says whether its field is right, and if not may set `hint_`.
class MomentCritic {
 public:
  MomentCritic(const SimpleType& type, std::string_view text, XsdVersion version)
      : type_(type), form_(moment_form(type.primitive).value()), version_(version), rest_(text) {}

  std::string hint() {
    const bool has_date = form_.year || form_.month || form_.day;
    if ((!has_date || date()) && (!form_.time || ((!has_date || letter_t()) && time()))) {
      zone();
    }
    return hint_.empty() ? general_form(type_) : hint_;
  }

 private:
  bool wrong(std::string hint) {
    hint_ = std::move(hint);
    return false;
  }

  bool field(std::string_view name, int least, int most, int& value) {
    const std::string_view digits = take_digits(rest_);
    if (digits.size() != 2) {
      return !digits.empty() &&
             wrong(fmt::format("the {} takes two digits, as in {}", name, sample_of(type_)));
    }
    value = two_digit_number(digits);
    return (value >= least && value <= most) ||
           wrong(fmt::format("there is no {} {}: they go from {:02} to {}", name, digits, least,
                             most));
  }

  bool year() {
    consume(rest_, "-");
    year_ = take_digits(rest_);
    if (form_.day && !year_.empty() && (year_.size() < 4 || !rest_.starts_with('-'))) {
      return wrong(
          fmt::format("XML dates are year-month-day, with hyphens, as in {}", sample_of(type_)));
    }
    if (year_.size() < 4 || (year_.size() > 4 && year_[0] == '0')) {
      return !year_.empty() &&
             wrong("the year takes four digits, as in " + std::string(sample_of(type_)));
    }
    return year_ != "0000" || version_ == XsdVersion::v1_1 || wrong("XSD 1.0 has no year 0000");
  }

  // An absent year or month before a field leaves its hyphen: "--12", "---31".
  bool date() {
    constexpr int kLongestMonth = 31;
    int month = 1;
    int day = 1;
    if (!(form_.year ? year() : consume(rest_, "-")) ||
        ((form_.month || form_.day) && !consume(rest_, "-"))) {
      return false;
    }
    if (form_.month && !field("month", 1, 12, month)) {
      hint_ += month > 12 && form_.day ? ", and the month stands before the day" : "";
      return false;
    }
    if (form_.day && !(consume(rest_, "-") && field("day", 1, kLongestMonth, day))) {
      return false;
    }
    int last = day;
    while (!exists(month, last)) {
      --last;
    }
    return last == day || wrong(fmt::format("there is no such date: that month has {} days", last));
  }

  bool exists(int month, int day) const {
    const std::string text = fmt::format("{}-{:02}-{:02}", year_, month, day);
    return parse_moment(text, moment_form(Primitive::date).value(), XsdVersion::v1_1).has_value();
  }

  bool letter_t() {
    return consume(rest_, "T") ||
           wrong(fmt::format("a 'T' stands between the date and the time, as in {}",
                             sample_of(type_)));
  }

  bool time() {
    int hour = 0;
    int minute = 0;
    int second = 0;
    if (!field("hour", 0, 24, hour) || !consume(rest_, ":") || !field("minute", 0, 59, minute)) {
      return false;
    }
    if (!consume(rest_, ":")) {
      return wrong(fmt::format("the seconds are needed too, as in {:02}:{:02}:00", hour, minute));
    }
    if (!field("second", 0, 59, second)) {
      return false;
    }
    if (rest_.starts_with(',')) {
      return wrong("a fraction of a second follows a point, not a comma");
    }
    const bool has_point = consume(rest_, ".");
    const std::string_view fraction = take_digits(rest_);
    if (has_point && fraction.empty()) {
      return wrong("digits must follow the point");
    }
    return hour < 24 || (minute == 0 && second == 0 && significant_fraction(fraction).empty()) ||
           wrong("a day ends at 24:00:00");
  }

  void zone() {
    const std::string_view written = trim(rest_);
    if (written.empty()) {
      return;
    }
    if (lowercase(written) == "am" || lowercase(written) == "pm") {
      hint_ = "the clock has 24 hours, and no AM or PM";
    } else if (!form_.time && written.find(':') <= 3 && written.find_first_of("+-") != 0) {
      hint_ = fmt::format("this type has no time of day: {}", general_form(type_));
    } else if (written[0] == '+' || written[0] == '-') {
      offset(written);
    } else if (is_letter(written[0])) {
      hint_ = "the time zone is a capital Z or an offset such as +01:00, with nothing around it";
    }
  }

  void offset(std::string_view written) {
    constexpr std::size_t kDigits = 4;
    std::string_view rest = written.substr(1);
    std::string digits(take_digits(rest));
    digits.insert(0, digits.size() % 2, '0');
    consume(rest, ":");
    digits += take_digits(rest);
    digits += digits.size() == 2 ? "00" : "";
    if (digits.size() != kDigits || !rest.empty()) {
      hint_ = "the time zone is an offset such as +01:00 or a Z, and nothing follows it";
    } else if (digits > "1400" || digits[2] > '5') {
      hint_ = "a time zone lies between -14:00 and +14:00, with at most 59 minutes";
    } else {
      hint_ = fmt::format("the time zone is written {}{}:{}{}", written[0], digits.substr(0, 2),
                          digits.substr(2), is_space(rest_[0]) ? ", with no space before it" : "");
    }
  }

  const SimpleType& type_;
  MomentForm form_;
  XsdVersion version_;
  std::string_view rest_;
  std::string_view year_ = "1972";  // A leap year, for the types that have none.
  std::string hint_;
};

}  // namespace

std::string moment_hint(const SimpleType& type, std::string_view text, XsdVersion version) {
  for (const std::string_view name : {"dateTime", "date", "time", "gYearMonth", "gYear"}) {
    // "20241231" is a year, but was hardly meant as one.
    if (parse_moment(text, moment_form(built_in(name).primitive).value(), version) &&
        text.find_first_not_of("0123456789") <= 4) {
      return fmt::format("it is an xs:{}, and here {}", name, general_form(type));
    }
  }
  return MomentCritic(type, text, version).hint();
}

std::string duration_hint(const SimpleType& type, std::string_view text) {
  if (parse_duration(text)) {
    return fmt::format(
        "this type has {}, as in {}",
        type.syntax == Syntax::year_month ? "only years and months" : "no years or months",
        sample_of(type));
  }
  if (!text.starts_with('P') && !text.starts_with("-P")) {
    return fmt::format("a duration begins with a capital P, as in {}", sample_of(type));
  }
  const auto has = [text](std::string_view any, std::size_t from = 0) {
    return text.find_first_of(any, from) != std::string_view::npos;
  };
  if (has("W")) {
    return "a duration has no weeks: write one as P7D";
  }
  if (has("HS") && !has("T")) {
    return "a 'T' stands before the hours, minutes and seconds, as in PT1H30M";
  }
  if (has("-", 1)) {
    return "a minus sign stands only before the P";
  }
  if (has(".,") &&
      text.find_first_not_of("0123456789", text.find_first_of(".,") + 1) != text.find('S')) {
    return "only the seconds can have a fraction: write an hour and a half as PT1H30M";
  }
  return "the form is P1Y2M3DT4H5M6.5S, or some of those fields in that order";
}

}  // namespace xfac::internal
