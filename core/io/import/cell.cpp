#include "core/io/import/cell.h"

#include "core/format/numbers.h"
#include "core/text/text.h"

#include <algorithm>
#include <vector>

namespace lw {
namespace {

using namespace std::string_view_literals;

constexpr std::array spaces{" "sv, "\t"sv, "\n"sv, "\u00A0"sv, "\u202F"sv, "\u2009"sv, "\u200B"sv};

bool is_digit(char letter) {
    return letter >= '0' && letter <= '9';
}

/// Takes the separators out of a whole part such as "12 345". False if they do not group threes.
bool ungroup(std::string& whole, char separator) {
    for (const std::string_view other : {" "sv, "\u00A0"sv, "\u202F"sv, "\u2009"sv, "'"sv, "’"sv}) {
        replace_all(whole, other, std::string(1, separator));
    }
    const std::size_t first = whole.find(separator);
    if (first == std::string::npos) {
        return true;
    }
    if (first == 0 || first > 3 || whole.front() == '0' || (whole.size() - first) % 4 != 0) {
        return false;
    }
    for (std::size_t i = 0; i < whole.size(); ++i) {
        if (i >= first && (i - first) % 4 == 0 ? whole[i] != separator : !is_digit(whole[i])) {
            return false;
        }
    }
    std::erase(whole, separator);
    return true;
}

} // namespace

std::string_view trimmed(std::string_view text) {
    for (std::size_t before = text.size() + 1; text.size() < before;) {
        before = text.size();
        for (const std::string_view space : spaces) {
            text.remove_prefix(text.starts_with(space) ? space.size() : 0);
            text.remove_suffix(text.ends_with(space) ? space.size() : 0);
        }
    }
    return text;
}

std::optional<Measure> measure_named(std::string_view word) {
    struct Names {
        Measure measure;
        std::string_view names;
    };
    static constexpr std::array all{
        Names{Unit::Millimetre, "mm millimetre millimetres millimeter millimeters"},
        Names{Unit::Centimetre, "cm centimetre centimetres centimeter centimeters"},
        Names{Unit::Metre, "m metre metres meter meters"},
        Names{Unit::Inch, "in in. inch inches \" ″"},
        Names{AngleUnit::Degree, "° º ˚ deg deg. degs degree degrees"},
        Names{AngleUnit::Radian, "rad rads radian radians"},
        Names{OtherUnit::Pixel, "px pix pixel pixels"},
        Names{OtherUnit::Time, "s sec secs second seconds ms msec millis milliseconds us µs μs ns"}};
    const std::string lower = lowered(word);
    const auto* found = std::find_if(all.begin(), all.end(),
                                     [&](const Names& entry) { return is_among(lower, entry.names); });
    return found == all.end() ? std::nullopt : std::optional(found->measure);
}

std::optional<Reading> read_cell(std::string_view cell, DecimalMark mark) {
    constexpr std::size_t longest = 100;
    const char decimal = mark == DecimalMark::Point ? '.' : ',';
    std::size_t end = cell.find_last_of("0123456789");
    if (end == std::string_view::npos || cell.size() > longest) {
        return std::nullopt;
    }
    end += end + 1 < cell.size() && cell[end + 1] == decimal ? 2 : 1;
    const std::string_view suffix = trimmed(cell.substr(end));
    const std::optional<Measure> measure = suffix.empty() ? Measure{} : measure_named(suffix);
    std::string text(cell.substr(0, end));
    for (const std::string_view dash : {"−"sv, "–"sv, "‑"sv}) {
        replace_all(text, dash, "-");
    }
    const std::size_t start = text.starts_with('-') || text.starts_with('+') ? 1 : 0;
    const std::size_t point = std::min(text.find(decimal), text.size());
    std::string whole = text.substr(start, point - start);
    if (!measure || !ungroup(whole, mark == DecimalMark::Point ? ',' : '.')) {
        return std::nullopt;
    }
    const std::optional<double> value = parse_number(
        text.substr(0, start) + whole + (point < text.size() ? "." + text.substr(point + 1) : ""));
    return value ? std::optional(Reading{*value, *measure}) : std::nullopt;
}

bool is_number(std::string_view cell) {
    return read_cell(cell, DecimalMark::Point) || read_cell(cell, DecimalMark::Comma);
}

} // namespace lw
