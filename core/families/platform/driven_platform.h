#pragma once

#include "core/families/platform/platform_circuit.h"
#include "core/mechanism/defects.h"

#include <memory>

namespace lw {

/// A platform's circuit, cut into branches where its driver turns back. The input is the driving leg's angle
/// about the shaft, from where it is assembled.
class DrivenPlatform final : public Kinematics {
public:
    /// The circuit must be the platform's own.
    DrivenPlatform(const Platform& platform, std::shared_ptr<const PlatformCircuit> circuit);

    const Platform& platform() const { return platform_; }
    const PlatformCircuit& circuit() const { return *circuit_; }

    const std::vector<Branch>& branches() const override { return branches_; }
    Pose3 pose_at(std::size_t branch, double input) const override { return at(branch, input).pose; }
    double min_transmission(std::size_t branch, Interval inputs) const override;
    Dual transmission_quality(std::size_t branch, Interval inputs) const override;
    Space space() const override { return Space::Spatial; }
    LinkageClass classify() const override {
        return {branches_.front().closed() ? Swing::Crank : Swing::Rocker};
    }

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
    std::optional<PlatformCircuit::Knot> corrected_to_input(PlatformCircuit::Knot knot, double input) const;
    Station turning_point(const Station& before, const Station& after) const;
    void add_branch(std::vector<Station> stations, BranchEnd start, BranchEnd end);

    Platform platform_;
    std::shared_ptr<const PlatformCircuit> circuit_;
    Vec3 zero_; ///< The direction across the shaft at which the input is zero.
    std::vector<Branch> branches_;
    std::vector<std::vector<Station>> stations_; ///< Of each branch, by rising input.
};

} // namespace lw
