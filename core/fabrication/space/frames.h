#pragma once

#include "core/fabrication/assembly.h"

#include <optional>
#include <vector>

namespace lw {

// The links of any mechanism in space as round bars between their joints. A joint with an axis is two hubs
// side by side on a pin. A ball joint is a ball on a stud, and a cup. A link with many joints is a plate.

/// What the kinematics leave free.
struct FrameChoices {
    struct OfJoint {
        double shift = 0; ///< Of its hubs along the axis.
        double side = 1;  ///< On which the second link's hub lies.
        Vec3 lean{};      ///< Added to the direction in which its bars leave it.
    };

    std::vector<OfJoint> joints;
    std::vector<Vec3> tilts; ///< By link: added to the normal of its plate, or else the bend in its bar.
};

/// A round bar for the test of collisions. Those of one joint are shaped to clear each other.
struct Bar {
    Rod rod;
    std::optional<std::size_t> joint{};
};

struct LinkFrame {
    Solid solid{};
    std::vector<Bar> bars{};
    std::optional<Plate> plate{}; ///< With the corners of its core, and not its rounded outline.
};

struct FramePin {
    std::size_t joint = 0;
    Rod rod; ///< It is fixed in the joint's second link.
};

struct Frames {
    std::vector<LinkFrame> links; ///< By id.
    std::vector<FramePin> pins{};
};

class FrameMaker {
public:
    /// The motion must be sampled, and must outlive this.
    FrameMaker(const Motion& motion, const PartSizes& sizes);

    Frames frames(const FrameChoices& choices) const;

private:
    struct End;

    LinkId cup_link(const Joint& joint) const;
    Vec3 middle_of_others(LinkId link, std::size_t joint) const;
    End add_hub(Frames& frames, std::size_t index, LinkId link, const FrameChoices::OfJoint& choice) const;
    End add_ball(LinkFrame& frame, std::size_t index, LinkId link, const FrameChoices::OfJoint& choice) const;
    void join(LinkFrame& frame, std::vector<End> ends, const Vec3& bend) const;
    void add_plate(LinkFrame& frame, const std::vector<End>& ends, const Vec3& tilt) const;

    const Mechanism& mechanism_;
    PartSizes sizes_;
    std::vector<Interval>
        slides_; ///< By joint: where its first link's point goes along the axis, seen from the second link.
    std::vector<Vec3>
        legs_; ///< By ball joint: the mean direction in which the cup's link leaves it, seen from the stud's.
};

} // namespace lw
