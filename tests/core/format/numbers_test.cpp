#include "core/format/numbers.h"
#include "core/math/geometry/angles.h"

#include <gtest/gtest.h>

namespace lw {
namespace {

TEST(Numbers, AreWrittenWithoutNoise) {
    EXPECT_EQ(format_decimal(-0.0001, 2), "0");
    EXPECT_EQ(format_decimal(120.500, 3), "120.5");
    EXPECT_EQ(format_decimal(100, 0), "100");
    EXPECT_EQ(format_number(123456.7, 3), "123457");
    EXPECT_EQ(format_number(0.00123456, 3), "0.00123");
}

TEST(Numbers, TypedDegreesComeBackUnchanged) {
    for (int tenths = -3600; tenths <= 3600; ++tenths) {
        ASSERT_EQ(tidy_degrees(radians(tenths / 10.0)), tenths / 10.0);
    }
}

TEST(Numbers, AreReadAsPeopleTypeThem) {
    EXPECT_EQ(parse_number(" +1.5 "), 1.5);
    EXPECT_EQ(parse_number("−29."), -29);
    EXPECT_EQ(parse_number(".5e1"), 5);
    for (const char* text : {"", " ", "nan", "inf", "1e999", "--1", "1 2", "1.2.3", "0x10", "12mm"}) {
        EXPECT_EQ(parse_number(text), std::nullopt) << text;
    }
}

} // namespace
} // namespace lw
