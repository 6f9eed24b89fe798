#pragma once

#include "core/families/platform/platform_circuit.h"
#include "core/mechanism/defects.h"

#include <memory>

namespace lw {

/// A platform's circuit, cut into branches where its driver turns back. The input is the driving leg's angle
/// about the shaft, from where it is assembled.
class DrivenPlatform {
public:
    /// The circuit must be the platform's own, and not empty.
    DrivenPlatform(const Platform& platform, std::shared_ptr<const PlatformCircuit> circuit);

    const Platform& platform() const { return platform_; }
    const PlatformCircuit& circuit() const { return *circuit_; }

    /// Empty if the driver cannot move the platform.
    const std::vector<Branch>& branches() const { return branches_; }

    PlatformCircuit::Knot at(std::size_t branch, double input) const;

    /// Of a position on the circuit.
    Place locate(double position) const;

    /// The rate of the input along the circuit.
    double input_rate(const PlatformCircuit::Knot& knot) const;

    /// A right angle less the angle between the driver's push on its ball and the way that ball can go.
    double transmission_at(const PlatformCircuit::Knot& knot) const;

    /// The least value of anything over a range of inputs.
    double least_over(std::size_t branch, Interval inputs,
                      const std::function<double(const PlatformCircuit::Knot&)>& value) const;

private:
    struct Station {
        double position;
        double input;
    };

    Vec3 leg_at(const Pose3& pose) const;
    double input_at(const Pose3& pose, double near) const;
    std::optional<PlatformCircuit::Knot> homed(PlatformCircuit::Knot knot, double input) const;
    Station turning_point(const Station& before, const Station& after) const;
    void add_branch(std::vector<Station> stations, BranchEnd start, BranchEnd end);

    Platform platform_;
    std::shared_ptr<const PlatformCircuit> circuit_;
    Vec3 zero_; ///< The direction across the shaft at which the input is zero.
    std::vector<Branch> branches_;
    std::vector<std::vector<Station>> stations_; ///< Of each branch, by rising input.
};

} // namespace lw
