#pragma once

#include "core/families/four_bar/four_bar.h"
#include "core/format/json.h"

namespace lw {

/// Legs and the platforms on them. `fixed` is in world coordinates and `moving` in the body's.

/// A point of the body stays on a sphere.
struct SSLeg {
    Vec3 fixed;
    Vec3 moving;
    double length = 0;

    bool operator==(const SSLeg&) const = default;
};

/// A point of the body stays on a fixed plane.
struct ESLeg {
    Plane fixed;
    Vec3 moving;

    bool operator==(const ESLeg&) const = default;
};

/// A plane of the body stays on a fixed point.
struct SELeg {
    Vec3 fixed;
    Plane moving;

    bool operator==(const SELeg&) const = default;
};

using Leg = std::variant<SSLeg, ESLeg, SELeg>;

inline constexpr std::size_t platform_legs = 5;

/// A body on five legs, which leave it one freedom. One SS leg stands on a universal joint, whose first
/// shaft is the input.
struct Platform {
    static constexpr std::string_view family = "platform";

    std::array<Leg, platform_legs> legs;
    Pose3 assembled{}; ///< A pose on the circuit that is meant.
    std::size_t driver = 0;
    Vec3 shaft{0, 0, 1};

    bool operator==(const Platform&) const = default;
};

/// "SS", "ES" or "SE".
std::string_view type_name(const Leg& leg);

/// The chains of joints, from the ground, that keep a leg's constraint.
std::vector<std::string_view> chains_for(const Leg& leg);

/// Nothing where that end is a plane.
std::optional<Vec3> ball(const Leg& leg, DyadEnd end);

/// The signed length by which the body breaks the leg's constraint.
double departure(const Leg& leg, const Pose3& body);

/// A ball, or a plane by its normal and offset.
std::string format_end(const Leg& leg, DyadEnd end, int decimals);
Json to_json(const Leg& leg);

// What `Family` asks for.
std::shared_ptr<const Kinematics> kinematics_of(const Platform& platform);
Motion motion_of(const Platform& platform, const Linkage& linkage, const TraceOptions& options);
std::optional<Generator> relation_of(const Platform& platform);
Misses misses_of(const Platform& platform, const Requirements& require, const Linkage* linkage = nullptr);
std::string title_of(const Platform& platform, const Linkage& linkage);
void add_dimensions(const Platform& platform, const Linkage& linkage, FactList& facts);
Platform scaled(Platform platform, double factor);
Json to_json(const Platform& platform);
void read(const Field& field, Platform& platform);

} // namespace lw
