#include "core/io/import/heading.h"

#include "core/format/limits.h"
#include "core/text/text.h"

#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <vector>

namespace lw {

namespace {

using namespace std::string_view_literals;

struct Meaning {
    Role role;
    std::string_view name;
    Dimension dimension;
    std::string_view synonyms; ///< In lower case, without spaces or punctuation.
};

constexpr std::array meanings{
    Meaning{Role::Unused, "unused", Dimension::None, ""},
    Meaning{Role::RowNumber, "number", Dimension::None,
            "# № n no nr num number i j idx index id pose point pt poseno posenumber pointno row step"},
    Meaning{Role::Derived, "derived", Dimension::None,
            "likelihood confidence visibility quality score residual speed subframe"},
    Meaning{
        Role::Frame, "frame", Dimension::None,
        "frame frames frame# frameno framenr framenum framenumber frameindex frameidx frameid slice sample"},
    Meaning{Role::Time, "time", Dimension::None, "t time sec secs seconds ms millis milliseconds"},
    Meaning{Role::X, "x", Dimension::Length,
            "x px tx xpos posx xposition positionx xcoord xcoordinate xvalue"},
    Meaning{Role::Y, "y", Dimension::Length,
            "y py ty ypos posy yposition positiony ycoord ycoordinate yvalue"},
    Meaning{Role::Z, "z", Dimension::Length, "z pz tz zpos posz zposition positionz zcoord zcoordinate"},
    Meaning{Role::SecondX, "x2", Dimension::Length, ""},
    Meaning{Role::SecondY, "y2", Dimension::Length, ""},
    Meaning{Role::Angle, "angle", Dimension::Angle,
            "angle ang theta θ Θ phi φ ϕ Φ alpha α gamma γ rotation rot rz orientation heading yaw attitude "
            "direction bodyangle couplerangle rotationangle winkel"},
    Meaning{Role::Cos, "cos", Dimension::None, "cos cosine cosangle costheta cosθ cosphi cosφ"},
    Meaning{Role::Sin, "sin", Dimension::None, "sin sine sinangle sintheta sinθ sinphi sinφ"},
    Meaning{Role::Input, "input", Dimension::Angle,
            "input in psi ψ Ψ crank driver inputangle anglein crankangle thetain theta2 θ2 θin"},
    Meaning{Role::Output, "output", Dimension::Angle,
            "output out rocker follower outputangle angleout rockerangle thetaout theta4 θ4 θout"},
    Meaning{Role::Slide, "slide", Dimension::Length, "slide sliding outputslide"},
    Meaning{Role::Rate, "rate", Dimension::None, "rate velocity"},
    Meaning{Role::Acceleration, "acceleration", Dimension::None, "acceleration accel"},
    Meaning{Role::Weight, "weight", Dimension::None, "weight w wt"},
    Meaning{Role::AxisX, "axis x", Dimension::None, "axisx ax sx ex ux nx"},
    Meaning{Role::AxisY, "axis y", Dimension::None, "axisy ay sy ey uy ny"},
    Meaning{Role::AxisZ, "axis z", Dimension::None, "axisz az sz ez uz nz"},
    Meaning{Role::QuaternionW, "qw", Dimension::None, "qw q0 quaternionw quatw"},
    Meaning{Role::QuaternionX, "qx", Dimension::None, "qx q1 qi quaternionx quatx"},
    Meaning{Role::QuaternionY, "qy", Dimension::None, "qy q2 qj quaterniony quaty"},
    Meaning{Role::QuaternionZ, "qz", Dimension::None, "qz q3 qk quaternionz quatz"},
    Meaning{Role::Yaw, "yaw", Dimension::Angle, ""},
    Meaning{Role::Pitch, "pitch", Dimension::Angle, "pitch"},
    Meaning{Role::Roll, "roll", Dimension::Angle, "roll"},
    Meaning{Role::Euler1, "euler 1", Dimension::Angle, "euler1 angle1"},
    Meaning{Role::Euler2, "euler 2", Dimension::Angle, "euler2 angle2"},
    Meaning{Role::Euler3, "euler 3", Dimension::Angle, "euler3 angle3"},
};

const Meaning& meaning_of(Role role) {
    return *std::find_if(meanings.begin(), meanings.end(),
                         [&](const Meaning& entry) { return entry.role == role; });
}

Role role_named(const std::vector<std::string>& words) {
    std::string joined;
    for (const std::string& word : words) {
        joined += word;
    }
    const auto* found = std::find_if(meanings.begin(), meanings.end(),
                                     [&](const Meaning& entry) { return is_among(joined, entry.synonyms); });
    if (found != meanings.end()) {
        return found->role;
    }
    const auto tells_time = [](const std::string& word) {
        return is_among(word, "time timestamp zeit temps tiempo");
    };
    return std::any_of(words.begin(), words.end(), tells_time) ? Role::Time : Role::Unused;
}

/// In lower case, with a space where a capital begins a word, as in "ToeX".
std::string spaced(std::string_view text) {
    std::string apart;
    for (const char letter : text) {
        const bool begins =
            letter >= 'A' && letter <= 'Z' && !apart.empty() && apart.back() >= 'a' && apart.back() <= 'z';
        apart += begins ? std::string{' ', letter} : std::string{letter};
    }
    return lowered(apart);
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

/// Leaves the `words` of the name, without its unit.
Heading read_heading(std::string_view text, std::vector<std::string>& words) {
    constexpr std::size_t longest = 100;
    const std::string lower = spaced(text.substr(0, longest));
    words = words_of(lower);
    // The whole name is tried first, so that "angle in" is an input and not an angle in inches.
    Heading heading{role_named(words)};
    const std::size_t bracket = lower.find_first_of("([");
    const bool by_time = lower.find("/s") != std::string::npos && words.size() > 2;
    const std::optional<Measure> measure = words.empty() ? std::nullopt : measure_named(words.back());
    if (heading.role != Role::Unused || words.size() < 2) {
        return heading;
    }
    if (const Role before = role_named(words_of(lower.substr(0, bracket)));
        bracket != std::string::npos && is_derivative(before)) {
        return {before, {}, is_among(words.back(), "s s2 s² s^2 sec min rpm hz") ? words.back() : ""};
    }
    if (by_time) {
        return {Role::Derived};
    }
    if (measure) {
        words.pop_back();
        heading = {role_named(words), *measure};
        if (heading.role == Role::Time && *measure != Measure{OtherUnit::Time}) {
            heading.role = Role::Unused; // "t (deg)" is an angle of some kind
        }
        if (heading.role == Role::Unused && words.back() == "in") {
            words.pop_back();
            heading.role = role_named(words);
        } else if (words == std::vector<std::string>{"angle", "in"} && bracket == std::string::npos) {
            heading.role = Role::Angle; // "angle in degrees"
        }
    } else if (bracket != std::string::npos) {
        words = words_of(lower.substr(0, bracket));
        heading.role = role_named(words);
        const std::vector<std::string> inside = words_of(lower.substr(bracket));
        if (!inside.empty() && role_named(inside) == Role::Unused) {
            heading.unknown_unit = inside.back();
        }
    }
    return heading;
}

/// A name with the letter of an axis taken out.
struct Stem {
    std::string pattern; ///< With a * for the letter.
    std::string point;
    bool is_prefix = false; ///< The point's name is joined to the front of the letter, as in "vx".
};

/// The letter may be a word of its own, which comes first, or begin or end one.
std::vector<Stem> stems_of(const std::vector<std::string>& words, char axis) {
    std::vector<Stem> stems;
    for (std::size_t i = 0; i < words.size(); ++i) {
        for (const std::size_t at : {std::size_t{0}, words[i].size() - 1}) {
            if (words[i][at] != axis) {
                continue;
            }
            std::vector<std::string> rest = words;
            rest[i][at] = '*';
            Stem stem{fmt::format("{}", fmt::join(rest, " ")), {}, at > 0};
            rest[i].erase(at, 1);
            std::erase_if(rest, [](const std::string& word) {
                return word.empty() || is_among(word, "pos position coord coordinate");
            });
            stem.point = fmt::format("{}", fmt::join(rest, " "));
            stems.insert(words[i].size() == 1 ? stems.begin() : stems.end(), std::move(stem));
        }
    }
    return stems;
}

/// A letter before x may name a point, as in "Ax, Ay, Bx, By", but beside a plain x it is a vector's.
bool is_derived(const Stem& stem, bool has_plain_x) {
    const std::vector<std::string> words = words_of(stem.point);
    return (stem.is_prefix &&
            (stem.point == "v" || (has_plain_x && is_among(stem.point, "a d e f g m n r s u w")))) ||
           std::any_of(words.begin(), words.end(), [](const std::string& word) {
               return is_among(word, "vel velocity speed dot ddot acc accel acceleration force moment gyro "
                                     "err error std sd sigma delta");
           });
}

} // namespace

std::string_view role_name(Role role) {
    return meaning_of(role).name;
}

Dimension dimension_of(Role role) {
    return meaning_of(role).dimension;
}

std::optional<Role> role_called(std::string_view name) {
    const std::vector<std::string> words = words_of(lowered(name));
    const auto* own = std::find_if(meanings.begin(), meanings.end(), [&](const Meaning& entry) {
        return words == words_of(std::string(entry.name));
    });
    const Role role = own != meanings.end() ? own->role : role_named(words);
    return role >= Role::Time ? std::optional(role) : std::nullopt;
}

std::vector<Heading> read_headings(std::span<const std::string> texts) {
    const std::size_t count = std::min(texts.size(), limits::columns + 1);
    std::vector<Heading> headings(texts.size());
    std::vector<std::vector<std::string>> words(count);
    for (std::size_t i = 0; i < count; ++i) {
        headings[i] = read_heading(texts[i], words[i]);
    }
    const auto has = [&](Role role) {
        return std::any_of(headings.begin(), headings.end(),
                           [&](const Heading& one) { return one.role == role; });
    };
    const bool has_plain_x = has(Role::X);
    const bool has_axis = has(Role::AxisZ) && has(Role::Angle);
    std::vector<std::string> open(count); // the names that may still be coordinates
    for (std::size_t i = 0; i < count; ++i) {
        const Role role = headings[i].role;
        if (role == Role::Unused || (!has_axis && role >= Role::AxisX && role <= Role::AxisZ)) {
            open[i] = fmt::format("{}", fmt::join(words[i], " "));
        }
    }
    const auto column_for = [&](std::string pattern, char axis) {
        std::replace(pattern.begin(), pattern.end(), '*', axis);
        return static_cast<std::size_t>(std::find(open.begin(), open.end(), pattern) - open.begin());
    };
    for (std::size_t i = 0; i < count; ++i) {
        const std::vector<Stem> stems = open[i].empty() ? std::vector<Stem>{} : stems_of(words[i], 'x');
        const auto stem = std::find_if(stems.begin(), stems.end(), [&](const Stem& tried) {
            return column_for(tried.pattern, 'y') < count;
        });
        if (stem == stems.end()) {
            continue;
        }
        for (const auto& [axis, role] :
             {std::pair{'x', Role::X}, std::pair{'y', Role::Y}, std::pair{'z', Role::Z}}) {
            if (const std::size_t column = column_for(stem->pattern, axis); column < count) {
                headings[column].role = is_derived(*stem, has_plain_x) ? Role::Derived : role;
                headings[column].point = stem->point;
                open[column].clear();
            }
        }
    }
    return headings;
}

} // namespace lw
