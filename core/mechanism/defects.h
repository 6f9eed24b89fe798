#pragma once

#include "core/mechanism/kinematics.h"

#include <bitset>

namespace lw {

/// From best to worst.
enum class Defect {
    None,
    Order,   ///< One branch, but neither sense of travel meets the poses in order.
    Branch,  ///< One circuit, but a dead point of the driver lies between two poses.
    Circuit, ///< The linkage must be taken apart between two poses.
};

/// A four-bar has at most four branches, and a platform's circuit may have many.
using BranchSet = std::bitset<64>;

/// How far one pose lies from another, or may be moved.
struct PoseTolerance {
    double position = 0;
    double angle = 0;

    bool operator==(const PoseTolerance&) const = default;
};

/// How a linkage meets one pose, or one point of a function.
struct Visit {
    /// The branches through the pose: two where they meet, and none where only the output has moved.
    BranchSet branches;
    double input = 0;  ///< The driver's coordinate at the pose.
    double error = 0;  ///< From the pose to the nearest posture on the task branch; for a function, signed.
    double output = 0; ///< What a function prescribes.
    PoseTolerance shift{};         ///< How far the posture that stands for a pose is from it.
    bool within_tolerance = false; ///< The pose has one, and the shift keeps to it.
    bool close_enough = true;      ///< For the linkage to be usable. `assess` sets it.
};

/// Indices of two poses.
struct PosePair {
    std::size_t first = 0;
    std::size_t second = 0;

    bool operator==(const PosePair&) const = default;
};

/// What happens when a linkage is driven through its task.
struct Verdict {
    Defect defect = Defect::None;
    std::optional<PosePair> between{}; ///< Where the defect first shows.
    std::size_t branch = 0;            ///< The task branch: the one that holds most poses.
    Interval working_range{};          ///< The inputs that span the poses on that branch.
    int sense = 1;                     ///< −1 if the poses are met with the input falling.
    double min_transmission = 0;       ///< Acute, at its worst over the working range.
    std::vector<Visit> visits{};

    bool reaches(const Visit& visit) const { return visit.branches[branch]; }
};

/// Where in a linkage's motion a pose lies.
struct Place {
    double input = 0;
    std::size_t circuit = 0;
    BranchSet branches;
};

/// The defect, the working range and the worst transmission angle. It leaves the visits' errors at zero.
Verdict judge(const std::vector<Place>& places, const Kinematics& kinematics);

/// The same for distinct poses that a movable linkage meets, and whose places its family can tell.
Verdict judge_poses(const auto& kinematics, const auto& poses) {
    std::vector<Place> places;
    places.reserve(poses.size());
    for (const auto& pose : poses) {
        places.push_back(kinematics.locate(pose));
    }
    return judge(places, kinematics);
}

/// The verdict without a task: the working range is the whole of one branch.
Verdict judge_branch(const Kinematics& kinematics, std::size_t branch);

} // namespace lw
