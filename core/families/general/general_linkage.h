#pragma once

#include "core/families/family.h"
#include "core/format/json.h"
#include "core/mechanism/mobility.h"

#include <stop_token>

namespace lw {

/// Moves any mechanism of one freedom by continuation, on the branch on which it is assembled. Its inputs and
/// outputs are travels from there. One with `drivers` follows their keys in time, and has no branch to judge.
class GeneralKinematics final : public Kinematics {
public:
    /// A motion that does not repeat is followed at least through the `wanted` inputs.
    explicit GeneralKinematics(const Mechanism& mechanism, Interval wanted = {0, 0},
                               const std::stop_token& stop = {});

    const Mobility& mobility() const { return mobility_; }
    const std::optional<std::string>& lack() const {
        return lack_;
    } ///< Why it cannot be driven, or not to its last key.
    const std::vector<std::string>& notes() const { return notes_; }
    double size() const { return size_; }

    /// What is moved. It differs from what was given if that is special to within its rounding.
    const Mechanism& exact() const { return exact_; }

    /// Sampled. It has no run if the mechanism is empty.
    const Motion& motion() const { return motion_; }

    const std::vector<Branch>& branches() const override { return branches_; }
    LinkageClass classify() const override;
    Space space() const override { return exact_.space; }
    bool carries_body() const override { return exact_.body.has_value(); }
    Pose3 pose_at(std::size_t branch, double input) const override;
    Vec3 traced_at(std::size_t branch, double input) const override;
    double min_transmission(std::size_t branch, Interval inputs) const override;
    Dual transmission_quality(std::size_t branch, Interval inputs) const override;

private:
    Mobility mobility_;
    std::optional<std::string> lack_;
    std::vector<std::string> notes_;
    double size_ = 1;
    Mechanism exact_;
    Motion motion_;
    std::vector<Branch> branches_;
};

/// The family of every mechanism that has no shorter form.
struct GeneralLinkage {
    static constexpr std::string_view family = "general";

    Mechanism mechanism;
    std::shared_ptr<const GeneralKinematics> known{}; ///< Kept where it can be, since it is slow to find.

    std::shared_ptr<const GeneralKinematics> kinematics() const {
        return known ? known : std::make_shared<const GeneralKinematics>(mechanism);
    }
    bool operator==(const GeneralLinkage& other) const { return mechanism == other.mechanism; }
};

// What `Family` asks for.
std::shared_ptr<const Kinematics> kinematics_of(const GeneralLinkage& general);
Motion motion_of(const GeneralLinkage& general, const Linkage& linkage, const TraceOptions& options);
std::optional<Generator> relation_of(const GeneralLinkage& general);
Misses misses_of(const GeneralLinkage& general, const Requirements& require,
                 const Linkage* linkage = nullptr);
std::string title_of(const GeneralLinkage& general, const Linkage& linkage);
void add_dimensions(const GeneralLinkage& general, const Linkage& linkage, FactList& facts);
GeneralLinkage scaled(GeneralLinkage general, double factor);
Json to_json(const GeneralLinkage& general);
void read(const Field& field, GeneralLinkage& general);

} // namespace lw
