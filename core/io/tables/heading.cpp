#include "core/io/tables/heading.h"

#include "core/io/text.h"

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
    Meaning{Role::X, "x", Dimension::Length,
            "x px tx xpos posx xposition positionx xcoord xcoordinate xvalue"},
    Meaning{Role::Y, "y", Dimension::Length,
            "y py ty ypos posy yposition positiony ycoord ycoordinate yvalue"},
    Meaning{Role::Z, "z", Dimension::Length, "z pz tz zpos posz zposition positionz zcoord zcoordinate"},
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
    return found == meanings.end() ? Role::Unused : found->role;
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

std::string_view role_name(Role role) {
    return meaning_of(role).name;
}

Dimension dimension_of(Role role) {
    return meaning_of(role).dimension;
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
    if (const Role before = role_named(words_of(lower.substr(0, bracket)));
        bracket != std::string::npos && is_derivative(before)) {
        return {before, {}, is_among(words.back(), "s s2 s² s^2 sec min rpm hz") ? words.back() : ""};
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
