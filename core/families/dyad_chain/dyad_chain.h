#pragma once

#include "core/families/dyad_chain/dyad_closure.h"
#include "core/families/family.h"
#include "core/format/json.h"

namespace lw {

/// Moves a crank and the dyads that hang on it, in closed form, on the branch on which they are assembled.
class DyadChainKinematics final : public Kinematics {
public:
    /// `origin` is its input and its output as assembled.
    DyadChainKinematics(const Mechanism& mechanism, Dials origin);

    const DyadPlan& plan() const { return plan_; }
    Dials origin() const { return origin_; }

    /// Its transmission angle is that of the dyad where it is worst.
    Posture posture_at(double input) const;

    const std::vector<Branch>& branches() const override { return branches_; }
    LinkageClass classify() const override;
    Space space() const override { return Space::Planar; }
    bool carries_body() const override { return motion_.mechanism.body.has_value(); }
    Pose3 pose_at(std::size_t branch, double input) const override;
    Vec3 traced_at(std::size_t branch, double input) const override;
    double min_transmission(std::size_t branch, Interval inputs) const override;
    Dual transmission_quality(std::size_t branch, Interval inputs) const override;

private:
    /// The least squared sine of a transmission angle, which is negative where a dyad cannot close.
    double place(double input, std::vector<LinkState<double>>& links) const;
    double margin_at(double input) const;
    Displacement2<double> place_of(LinkId link, double input) const;
    TransmissionAngle transmission_of(const PlannedDyad& dyad, const Posture& posture) const;

    /// How far the crank can turn one way. Nothing if it goes all the way round.
    std::optional<double> dead_point(int sense) const;

    Motion motion_; ///< It has the mechanism, its traced point and its body, but no runs.
    DyadPlan plan_;
    Dials origin_;
    Vec2 pivot_;
    std::vector<DyadClosure> closures_;
    std::vector<Branch> branches_;
};

/// The family of planar linkages that can be put together from a crank, one dyad at a time. Its input is the
/// crank's angle from +x, or with dials their reading.
struct DyadChain {
    static constexpr std::string_view family = "dyad-chain";

    Mechanism mechanism;
    bool counts_travel = false; ///< Its input counts from where it is assembled instead, as a sketch's does.

    bool operator==(const DyadChain&) const = default;
};

// What `Family` asks for.
std::shared_ptr<const Kinematics> kinematics_of(const DyadChain& chain);
Motion motion_of(const DyadChain& chain, const Linkage& linkage, const TraceOptions& options);
std::optional<Generator> relation_of(const DyadChain& chain);
Misses misses_of(const DyadChain& chain, const Requirements& require, const Linkage* linkage = nullptr);
std::string title_of(const DyadChain& chain, const Linkage& linkage);
void add_dimensions(const DyadChain& chain, const Linkage& linkage, FactList& facts);
DyadChain scaled(DyadChain chain, double factor);
Json to_json(const DyadChain& chain);
void read(const Field& field, DyadChain& chain);

} // namespace lw
