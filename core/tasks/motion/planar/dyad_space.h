#pragma once

#include "core/tasks/motion/planar/planar_motion.h"
#include "core/tasks/pose_set.h"

#include <memory>

namespace lw {

/// All the dyads that guide a body through a task's poses: a finite set, a curve, or more.
class DyadSpace {
public:
    DyadSpace() = default;
    DyadSpace(const DyadSpace&) = delete;
    DyadSpace& operator=(const DyadSpace&) = delete;
    virtual ~DyadSpace() = default;

    virtual PivotFreedom freedom() const = 0;

    /// Every dyad of a finite set, else a spread of members from which to propose linkages.
    virtual std::vector<Dyad> members() const = 0;

    /// The dyad with a pivot at the pick, or as near to it as the poses allow.
    virtual std::optional<Dyad> dyad_at(const PivotPick& pick) const = 0;

    /// What a dyad of slightly different poses has become.
    virtual std::optional<Dyad> carried(const Dyad& earlier) const = 0;

    /// Adds the curves and points that guide the designer's picks.
    virtual void add_loci(PlanarMotionDetails& /*details*/) const {}
};

/// A space with what the designer should be told about it.
struct ExplainedSpace {
    std::unique_ptr<DyadSpace> space;
    std::vector<std::string> notes;
    /// A few of the poses, in order, that stand for all in a search.
    std::vector<Pose2> support;
    /// The exact dyads of poses that are only nearly special. They are listed beside the family.
    std::vector<Dyad> isolated{};
};

/// Recognises special motions and chooses the method. Needs at least two distinct poses.
ExplainedSpace dyad_space_of(const PoseSet& poses);

} // namespace lw
