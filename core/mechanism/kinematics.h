#pragma once

#include "core/mechanism/branch.h"
#include "core/mechanism/mechanism.h"

namespace lw {

enum class Swing { Crank, Rocker, Slider };
enum class Grashof { Yes, No, ChangePoint };

/// What a linkage's transmission angle means.
enum class Transmission {
    Usual,   ///< The linkage locks where it is 0.
    ByTwist, ///< It is that of a Bennett linkage's spherical image, and the linkage does not lock.
    Unknown, ///< No one angle describes the mechanism.
};

struct LinkageClass {
    Swing driver = Swing::Rocker;
    Swing follower = Swing::Rocker;
    std::optional<Grashof> grashof{}; ///< The rule needs at least three pins.
    Transmission transmission = Transmission::Usual;
};

/// How a linkage of any family moves, as far as judging it on a task needs to know.
class Kinematics {
public:
    Kinematics() = default;
    Kinematics(const Kinematics&) = default;
    Kinematics& operator=(const Kinematics&) = default;
    virtual ~Kinematics() = default;

    /// Empty if the linkage cannot be assembled, or if its driver cannot move it.
    virtual const std::vector<Branch>& branches() const = 0;
    bool movable() const { return !branches().empty(); }
    virtual LinkageClass classify() const = 0;

    virtual Space space() const = 0;

    /// Whether it has a guided body of its own, rather than only a frame at its traced point.
    virtual bool carries_body() const { return true; }

    /// Of the guided body.
    virtual Pose3 pose_at(std::size_t branch, double input) const = 0;
    virtual Vec3 traced_at(std::size_t branch, double input) const { return pose_at(branch, input).position; }

    /// The worst acute transmission angle between two inputs.
    virtual double min_transmission(std::size_t branch, Interval inputs) const = 0;

    /// The rms of sin μ between two inputs (Angeles and Bai 2016, section 3.6.1). An RCCC generator's has a
    /// dual part.
    virtual Dual transmission_quality(std::size_t branch, Interval inputs) const = 0;
};

} // namespace lw
