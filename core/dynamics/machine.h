#pragma once

#include "core/mechanism/motion.h"

namespace lw {

struct LinkMass {
    LinkId link = ground_link;
    double mass = 0;
    Vec2 centre{};
    double inertia = 0; ///< About the centre.
};

/// How the input changes in time. Friction needs the `sense` even where the speed is zero.
struct Pace {
    double speed = 0;
    double acceleration = 0;
    int sense = 1;
};

/// A mechanism that is driven to and fro makes its forward stroke at the given speed, and returns as fast.
enum class Stroke { Forward, Return };

enum class Cause { Weight, Spring, Load, Inertia };

/// A force at a point of a link, in N, and a torque, in N times the unit of length.
struct Wrench {
    LinkId link = ground_link;
    Vec2 at{};
    Vec2 force{};
    double torque = 0;
    Cause cause = Cause::Load; ///< Damping and friction count as loads, since they store no energy.
};

/// A planar mechanism with all that is needed to find its forces. Each posture that it is given must have
/// rates.
struct Machine {
    Mechanism mechanism{}; ///< Standardised.
    std::vector<LinkMass> masses{};
    double metres = 1;                      ///< In the unit of length.
    std::optional<double> period{};         ///< Of the driver's travel, if the motion repeats.
    std::optional<double> release_effort{}; ///< Set if it moves freely: the steady effort at its driver.

    bool is_timed() const { return release_effort || !mechanism.drivers.empty(); }
    bool is_moved_by_hand() const { return mechanism.hand && !is_timed(); }

    /// Whether the forces depend on the way that it moves.
    bool has_friction() const;
    Pace pace_of(Stroke stroke) const;
    bool acts(const Load& load, const Posture& posture) const;

    /// All that acts on the links, besides the joints and the drivers. With these the links are in
    /// equilibrium.
    std::vector<Wrench> wrenches(const Posture& posture, Pace pace) const;

    /// With one driver: the effort that it needs, by virtual work.
    double effort(const Posture& posture, Pace pace) const;

    // In N times the unit of length.
    double kinetic_energy(const Posture& posture, double speed) const;
    double potential_energy(const Posture& posture) const; ///< It is zero as assembled.
};

/// The work that some wrenches do for a unit of the input: of one cause, or of all.
double work_rate(std::span<const Wrench> wrenches, const Posture& posture, std::optional<Cause> cause = {});

/// The two wrenches of an effort at a joint, which is a torque or the force along a slider.
std::array<Wrench, 2> effort_at(const Joint& joint, const Posture& posture, double effort);

/// A spring at a posture.
struct SpringSpan {
    Vec2 from;
    Vec2 to;
    double rate = 0; ///< Of its length, by the input. It is 0 if the posture has no rates.

    double length() const { return distance(from, to); }
};

SpringSpan span_of(const Spring& spring, const Posture& posture);

/// What damping and friction add to a spring's push.
double drag_of(const Spring& spring, const SpringSpan& span, Pace pace);

/// "N" for a driver that slides, and "N·mm" or the like for one that turns.
std::string effort_unit(Travel travel, Unit unit);

} // namespace lw
