#pragma once

#include "core/math/optimise/least_squares.h"
#include "core/mechanism/mechanism.h"

namespace lw {

/// How far each joint has moved from the posture as assembled.
struct Configuration {
    std::vector<double> travel;     ///< For each freedom.
    std::vector<Vec2> rotors;       ///< Its cosine and sine, which would otherwise be a third of the work.
    std::vector<Rotation3> balls{}; ///< For each spherical joint, as three angles would lock like a gimbal.
};

/// What follows from a configuration, whether or not its loops close.
struct Placement {
    std::vector<Pose3> links;
    std::vector<Twist>
        screws; ///< For each freedom, the twist across its joint at unit rate; then the gears' screw.
    std::vector<Twist> gaps; ///< For each loop, how far it is open.
};

/// A joint in its chain's units, with its place among the unknowns. Its pitch is for each radian.
struct ChainJoint : Joint {
    Vec3 on_second;     ///< Where the second link has `point`.
    std::size_t column; ///< Of its first freedom.
    std::size_t ball;
    Travel travel;

    /// Of the freedom whose number tells its travel.
    std::size_t travel_column() const {
        return column + (type == JointType::Cylindrical && travel == Travel::Slide ? 1 : 0);
    }
};

/// Links and joints as a spanning tree and the loops that the other joints close. A link's pose follows
/// from the joints' travels, so no link can stretch. Lengths count in `size()` from `origin()`.
class Chain {
public:
    /// A freedom in a loop, passed forward (+1) or backward (−1).
    struct Term {
        std::size_t column;
        double sign;
        std::size_t screw = column;
    };

    /// A gear is solved as a loop too: of two terms that share one screw, and whose signs are in its ratio.
    struct Loop {
        std::optional<std::size_t> closing_joint; ///< A gear has none.
        std::vector<Term> terms;
    };

    explicit Chain(const Mechanism& mechanism);

    const std::vector<ChainJoint>& joints() const { return joints_; }
    const std::vector<Loop>& loops() const { return loops_; }
    const std::vector<LinkId>& links() const { return links_; }
    std::size_t freedoms() const { return carriers_.size(); }
    std::size_t rows_per_loop() const { return is_planar_ ? 3 : 6; }
    std::size_t gears() const { return gears_; }

    /// Where each loop of links has so many.
    std::size_t equations(std::size_t per_loop) const { return (loops_.size() - gears_) * per_loop + gears_; }

    /// As `turns_to_repeat` gives them.
    int geared_turns() const { return geared_turns_; }

    /// The joint that has gone past one of its limits, at the travels that `travel_of` gives for each
    /// freedom.
    std::optional<std::size_t> joint_past_stop(const auto& travel_of) const {
        for (std::size_t i = 0; i < joints_.size(); ++i) {
            if (joints_[i].limits &&
                !joints_[i].limits->widened(1e-12).contains(travel_of(joints_[i].travel_column()))) {
                return i;
            }
        }
        return std::nullopt;
    }

    /// The ground, or else one link of the loose group that a link belongs to.
    LinkId root_of(LinkId link) const { return roots_[link]; }

    double size() const { return size_; }
    const Vec3& origin() const { return origin_; }
    Vec3 to_chain(const Vec3& point) const { return (1 / size_) * (point - origin_); }
    Vec3 to_world(const Vec3& point) const { return origin_ + size_ * point; }

    /// What turns a joint's travel from the chain's units into the design's.
    double unit_of(std::optional<std::size_t> joint) const {
        return joint && joints_[*joint].travel == Travel::Slide ? size_ : 1;
    }

    /// Moves a joint on one of its links alone, which opens the loops through it.
    void reattach(std::size_t joint, LinkId link, const Vec3& point);

    Configuration assembled() const;
    void advance(Configuration& configuration, std::span<const double> by) const;
    void place(const Configuration& configuration, Placement& placement) const;

    /// Each link's pose in the design's own coordinates.
    std::vector<Pose3> displacements(const Placement& placement) const;

    /// Writes a twist as one loop's rows, which lie `stride` apart.
    void write_rows(const Twist& twist, double* rows, std::size_t stride = 1) const;

    /// Every loop's rows.
    std::vector<double> gaps(const Placement& placement) const;

    /// The gaps' derivatives by every freedom.
    Matrix jacobian(const Placement& placement) const;

    /// Each link's twist, and for each freedom what it adds to the acceleration because its screw moves.
    void twists(const Placement& placement, std::span<const double> velocity, std::vector<BodyRates>& links,
                std::vector<Twist>& biases) const;

    /// Completes what `twists` gave with the twists' derivatives.
    void accelerate(const Placement& placement, std::span<const double> acceleration,
                    const std::vector<Twist>& biases, std::vector<BodyRates>& links) const;

private:
    struct Limb {
        std::size_t joint;
        LinkId parent;
        LinkId child;
        double sign;
    };

    void grow_tree();
    void close_loops();
    Pose3 across(const ChainJoint& joint, const Configuration& configuration) const;

    bool is_planar_;
    std::vector<LinkId> links_;
    Vec3 origin_;
    double size_ = 1;
    std::size_t balls_ = 0;
    std::size_t gears_;
    int geared_turns_;
    std::vector<ChainJoint> joints_;
    std::vector<LinkId> carriers_; ///< For each freedom, the link in which its screw is fixed.
    std::vector<LinkId> roots_;
    std::vector<Limb> limbs_; ///< Parents before children.
    std::vector<Loop> loops_;
};

/// Closes the loops by the least travel of the joints. False if they do not close nearby.
bool close_loops(const Chain& chain, Configuration& configuration);

} // namespace lw
