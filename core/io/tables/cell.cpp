#include "core/io/tables/cell.h"

#include "core/model/numbers.h"

#include <algorithm>
#include <vector>

namespace lw {
namespace {

using namespace std::string_view_literals;

constexpr std::array spaces{" "sv, "\t"sv, "\n"sv, "\u00A0"sv, "\u202F"sv, "\u2009"sv, "\u200B"sv};

void replace_all(std::string& text, std::string_view from, std::string_view to) {
    std::string result;
    std::size_t done = 0;
    for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, done)) {
        result.append(text, done, at - done).append(to);
        done = at + from.size();
    }
    if (done > 0) {
        text = result.append(text, done);
    }
}

std::string lowered(std::string_view text) {
    std::string lower(text);
    for (char& letter : lower) {
        letter = letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
    }
    return lower;
}

/// `list` has a space between its words.
bool is_among(std::string_view word, std::string_view list) {
    for (std::size_t start = 0, end = 0; start < list.size(); start = end + 1) {
        end = std::min(list.find(' ', start), list.size());
        if (list.substr(start, end - start) == word) {
            return true;
        }
    }
    return false;
}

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

struct RoleNames {
    Role role;
    std::string_view names; ///< In lower case, without spaces or punctuation.
};

constexpr std::array role_names{
    RoleNames{Role::RowNumber,
              "# № n no nr num number i j idx index id pose point pt poseno posenumber pointno row step"},
    RoleNames{Role::X, "x px tx xpos posx xposition positionx xcoord xcoordinate xvalue"},
    RoleNames{Role::Y, "y py ty ypos posy yposition positiony ycoord ycoordinate yvalue"},
    RoleNames{Role::Z, "z pz tz zpos posz zposition positionz zcoord zcoordinate"},
    RoleNames{
        Role::Angle,
        "angle ang theta θ Θ phi φ ϕ Φ alpha α gamma γ rotation rot rz orientation heading yaw attitude "
        "direction bodyangle couplerangle rotationangle winkel"},
    RoleNames{Role::Cos, "cos cosine cosangle costheta cosθ cosphi cosφ"},
    RoleNames{Role::Sin, "sin sine sinangle sintheta sinθ sinphi sinφ"},
    RoleNames{Role::Input,
              "input in psi ψ Ψ crank driver inputangle anglein crankangle thetain theta2 θ2 θin"},
    RoleNames{Role::Output,
              "output out rocker follower outputangle angleout rockerangle thetaout theta4 θ4 θout"},
    RoleNames{Role::Slide, "slide sliding outputslide"},
    RoleNames{Role::Rate, "rate velocity"},
    RoleNames{Role::Acceleration, "acceleration accel"},
    RoleNames{Role::Weight, "weight w wt"},
    RoleNames{Role::AxisX, "axisx ax sx ex ux nx"},
    RoleNames{Role::AxisY, "axisy ay sy ey uy ny"},
    RoleNames{Role::AxisZ, "axisz az sz ez uz nz"},
    RoleNames{Role::QuaternionW, "qw q0 quaternionw quatw"},
    RoleNames{Role::QuaternionX, "qx q1 qi quaternionx quatx"},
    RoleNames{Role::QuaternionY, "qy q2 qj quaterniony quaty"},
    RoleNames{Role::QuaternionZ, "qz q3 qk quaternionz quatz"},
    RoleNames{Role::Pitch, "pitch"},
    RoleNames{Role::Roll, "roll"},
    RoleNames{Role::Euler1, "euler1 angle1"},
    RoleNames{Role::Euler2, "euler2 angle2"},
    RoleNames{Role::Euler3, "euler3 angle3"},
};

Role role_named(const std::vector<std::string>& words) {
    std::string joined;
    for (const std::string& word : words) {
        joined += word;
    }
    const auto* found = std::find_if(role_names.begin(), role_names.end(),
                                     [&](const RoleNames& entry) { return is_among(joined, entry.names); });
    return found == role_names.end() ? Role::Unused : found->role;
}

std::vector<std::string> words_of(std::string text) {
    replace_all(text, "°", " ° ");
    replace_all(text, "\u00A0", " ");
    std::vector<std::string> words(1);
    for (const char letter : text + " ") {
        if (" \t\n_-./,:*()[]"sv.find(letter) == std::string_view::npos) {
            words.back() += letter;
        } else if (!words.back().empty()) {
            words.emplace_back();
        }
    }
    words.pop_back();
    return words;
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
        Names{AngleUnit::Radian, "rad rads radian radians"}};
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

std::string_view role_name(Role role) {
    constexpr std::array<std::string_view, 27> names{
        "unused", "number", "x",      "y",       "z",       "angle",        "cos",
        "sin",    "input",  "output", "slide",   "rate",    "acceleration", "weight",
        "axis x", "axis y", "axis z", "qw",      "qx",      "qy",           "qz",
        "yaw",    "pitch",  "roll",   "euler 1", "euler 2", "euler 3"};
    return names[static_cast<std::size_t>(role)];
}

Dimension dimension_of(Role role) {
    if (role == Role::X || role == Role::Y || role == Role::Z || role == Role::Slide) {
        return Dimension::Length;
    }
    return role == Role::Angle || role == Role::Input || role == Role::Output || role >= Role::Yaw
               ? Dimension::Angle
               : Dimension::None;
}

Heading read_heading(std::string_view text) {
    constexpr std::size_t longest = 100;
    const std::string lower = lowered(text.substr(0, longest));
    std::vector<std::string> words = words_of(lower);
    // The whole name is tried first, so that "angle in" is an input and not an angle in inches.
    Heading heading{role_named(words)};
    const std::size_t bracket = lower.find_first_of("([");
    const std::optional<Measure> measure = words.empty() ? std::nullopt : measure_named(words.back());
    if (heading.role != Role::Unused || words.size() < 2) {
        return heading;
    }
    if (measure) {
        words.pop_back();
        heading = {role_named(words), *measure};
        if (heading.role == Role::Unused && words.back() == "in") {
            words.pop_back();
            heading.role = role_named(words);
        } else if (words == std::vector<std::string>{"angle", "in"} && bracket == std::string::npos) {
            heading.role = Role::Angle; // "angle in degrees"
        }
    } else if (bracket != std::string::npos) {
        heading.role = role_named(words_of(lower.substr(0, bracket)));
        const std::vector<std::string> inside = words_of(lower.substr(bracket));
        if (!inside.empty() && role_named(inside) == Role::Unused) {
            heading.unknown_unit = inside.back();
        }
    }
    return heading;
}

} // namespace lw
