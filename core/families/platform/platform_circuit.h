#pragma once

#include "core/families/platform/platform.h"

#include <memory>

namespace lw {

/// The curve of poses along which five legs let their platform move, followed by arc length, so that no
/// choice of driver can stop it. A position on it counts the knots passed, with a fraction.
class PlatformCircuit {
public:
    enum class Steps { Coarse, Fine };

    /// A unit motion along the circuit. `drift` is that of the platform's centre.
    struct Knot {
        Pose3 pose;
        Twist tangent;
    };

    /// Through the closed pose nearest to `start`. It is empty if there is none, or the legs are singular
    /// there.
    PlatformCircuit(const std::array<Leg, platform_legs>& legs, const Pose3& start, Steps steps);

    /// If it is closed, the last is the first again.
    const std::vector<Knot>& knots() const { return knots_; }
    bool empty() const { return knots_.size() < 2; }
    bool closed() const { return closed_; }
    double end() const { return static_cast<double>(knots_.size() - 1); }

    /// The platform's own size: the rms distance of its joints from their centre.
    double scale() const { return scale_; }

    /// Exact, and on a closed circuit at any position.
    Knot at(double position) const;

    /// Nothing unless the circuit passes within this length of the pose.
    std::optional<double> position_of(const Pose3& pose, double within) const;

    /// Of a point of the world that moves with the platform.
    Vec3 velocity_at(const Knot& knot, const Vec3& point) const;

    /// A little further along the tangent, which is close enough for a derivative.
    Knot nudged(const Knot& knot, double length) const;

    /// The least singular value of the legs' five unit lines, with moments in units of `scale`. At 0 they no
    /// longer hold the platform.
    double margin_at(const Pose3& pose) const;

private:
    struct Corrected {
        Knot knot;
        double first_move = 0;
        bool right_handed = true; ///< Changes if a step has jumped to another stretch of the curve.
    };

    Twist leg_line(const Leg& leg, const Pose3& pose, double& misfit) const;
    Pose3 moved(const Pose3& pose, const Twist& by) const;
    Twist move_between(const Pose3& from, const Pose3& to) const;
    std::optional<Corrected> corrected(Pose3 pose, const Twist& across, double precision) const;
    std::optional<double> fraction_at(const Knot& from, const Knot& to, const Pose3& pose,
                                      double within) const;
    bool follow(const Corrected& start, Steps steps);

    std::array<Leg, platform_legs> legs_;
    Vec3 centre_; ///< In the body.
    double scale_ = 1;
    std::vector<Knot> knots_;
    bool closed_ = false;
};

/// In fine steps. A thread keeps its last one, as a platform is found, measured and traced on the same.
std::shared_ptr<const PlatformCircuit> fine_circuit(const std::array<Leg, platform_legs>& legs,
                                                    const Pose3& start);

} // namespace lw
