#pragma once

#include "core/families/generator/generator.h"

#include <string_view>
#include <variant>

/// A dyad is one link with a joint at each end, between the ground and the guided body. Its type reads from
/// the ground. `fixed` is in world coordinates and `moving` in the body's.
namespace lw {

/// A crank or rocker: a point of the body stays on a circle.
struct RRDyad {
    Vec2 fixed;
    Vec2 moving;
    double length = 0;

    bool operator==(const RRDyad&) const = default;
};

/// A slider: a point of the body stays on a fixed line.
struct PRDyad {
    Line fixed;
    Vec2 moving;

    bool operator==(const PRDyad&) const = default;
};

/// A swinging block: a line of the body stays on a fixed point.
struct RPDyad {
    Vec2 fixed;
    Line moving;

    bool operator==(const RPDyad&) const = default;
};

/// A cross slide, whose block sits where the two lines meet: the body keeps its angle.
struct PPDyad {
    Line fixed;
    Line moving;
    double body_angle = 0;

    bool operator==(const PPDyad&) const = default;
};

using Dyad = std::variant<RRDyad, PRDyad, RPDyad, PPDyad>;

enum class DyadEnd { Fixed, Moving };

constexpr DyadEnd opposite(DyadEnd end) {
    return end == DyadEnd::Fixed ? DyadEnd::Moving : DyadEnd::Fixed;
}

/// Two dyads that guide one body, the coupler. The driver's ground joint is the input.
struct FourBar {
    static constexpr std::string_view family = "four-bar";

    Dyad driver;
    Dyad follower;

    FourBar swapped() const { return {follower, driver}; }

    bool operator==(const FourBar&) const = default;
};

/// "RR", "PR", "RP" or "PP".
std::string_view type_name(const Dyad& dyad);

/// Nothing where that end slides.
std::optional<Vec2> pivot(const Dyad& dyad, DyadEnd end);

Travel ground_travel(const Dyad& dyad);

Json to_json(const Dyad& dyad);
Dyad read_dyad(const Field& field);

/// The lengths of its links, without where they stand.
void add_lengths(const FourBar& four_bar, FactList& facts);

// What `Family` asks for.
std::shared_ptr<const Kinematics> kinematics_of(const FourBar& four_bar);
Motion motion_of(const FourBar& four_bar, const Linkage& linkage, const TraceOptions& options);
std::optional<Generator> relation_of(const FourBar& four_bar);
Misses misses_of(const FourBar& four_bar, const Requirements& require, const Linkage* linkage = nullptr);
std::string title_of(const FourBar& four_bar, const Linkage& linkage);
void add_dimensions(const FourBar& four_bar, const Linkage& linkage, FactList& facts);
FourBar scaled(FourBar four_bar, double factor);
Json to_json(const FourBar& four_bar);
void read(const Field& field, FourBar& four_bar);

} // namespace lw
