#pragma once

#include "core/families/linkage.h"

namespace lw {

/// How much say the poses leave the designer in a dyad.
enum class PivotFreedom {
    None,    ///< The dyads are a finite set.
    Family,  ///< A pick moves to the nearest member of a special family.
    Curve,   ///< A pick moves to the nearest point of its Burmester curve.
    Plane,   ///< One end goes anywhere and the other follows.
    Partner, ///< One end goes anywhere and the other anywhere on a line.
};

/// Judges pairs of pinned dyads through three or four poses, in the plane or on a sphere, quickly enough for
/// a map of them all. Only whether a linkage works is asked of it: one that is chosen is then measured in
/// full.
class PairJudge {
public:
    static constexpr std::size_t most_poses = 4;

    /// With all that does not depend on its partner. In the plane z is zero.
    struct Pins {
        Vec3 fixed;
        Vec3 moving;                             ///< In the body.
        double length = 1;                       ///< In the plane.
        Vec2 twist{1, 0};                        ///< On a sphere: its cosine and sine.
        Rotation3 frame{};                       ///< On a sphere, in which its angles count.
        std::array<Vec3, most_poses> placed{};   ///< The moving pin at each pose.
        std::array<double, most_poses> angles{}; ///< Of the link.
        std::optional<Interval>
            sweep{};          ///< The angles that a crank turns through, if it meets the poses in order.
        bool allowed = false; ///< By the requirements on one dyad.
    };

    struct Outcome {
        Defect defect = Defect::Circuit;
        bool allowed = false; ///< It can move, and misses no requirement.
        bool driver_turns = false;
        bool follower_turns = false;
        float min_transmission = 0;

        bool works() const { return allowed && defect == Defect::None; }
    };

    /// Nothing unless there are three or four different poses. With a radius they are attitudes on a sphere.
    static std::optional<PairJudge> of(const std::vector<Pose3>& distinct, const Requirements& require,
                                       std::optional<double> radius = {});

    bool on_sphere() const { return radius_.has_value(); }

    /// The dyad on a fixed pivot, which for four poses must lie on the centre-point curve.
    Pins pins_at(const Vec3& fixed) const;

    Outcome judge(const Pins& driver, const Pins& follower) const;

    /// With either as the driver.
    bool partners(const Pins& a, const Pins& b) const { return judge(a, b).works() || judge(b, a).works(); }

    LinkageShape linkage_on(const Pins& driver, const Pins& follower) const;

    /// How far apart two dyads are, in a measure that stays finite through infinity.
    double gap_between(const Pins& a, const Pins& b) const;

private:
    /// cos μ = mean + swing·cos(angle − toward), and the lengths or arcs of the ground and the coupler.
    struct Law {
        double mean, swing, toward, ground, coupler;
        bool follower_turns;
    };

    Law law_of(const Pins& driver, const Pins& follower) const;
    bool lengths_allowed(const Law& law, const Pins& driver, const Pins& follower) const;
    double length_of(const Pins& pins) const;

    std::vector<Pose3> poses_;
    Requirements require_;
    std::optional<double> radius_;
    double size_ = 1;
};

} // namespace lw
