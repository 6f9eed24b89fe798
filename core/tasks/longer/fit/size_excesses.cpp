#include "core/math/geometry/polygons.h"
#include "core/tasks/longer/fit/residuals.h"

namespace lw {
namespace {

/// Light, since a linkage that has just grown has two joints at one place.
constexpr double spacing_weight = 0.2;

/// A joint of a sketch moves a fifth of the machine's reach only if that lowers the error by about a tenth.
constexpr double anchor_weight = 2.2;

struct SiteSpan {
    std::size_t from = 0;
    std::size_t to = 0;
    double length = 0;
};

class SizeLimits {
public:
    explicit SizeLimits(DraftResiduals& residuals)
        : residuals_(residuals), draft_(*residuals.course->draft), topology_(*draft_.topology),
          task_(*residuals.course->task), limits_(task_.limits), within_(1 - residuals.margin) {}

    void add_lengths() {
        thread_local std::vector<SiteSpan> links;
        links.clear();
        for (const std::vector<std::size_t>& sites : topology_.sites_on) {
            SiteSpan longest;
            for (std::size_t i = 0; i < sites.size(); ++i) {
                for (std::size_t j = 0; j < i; ++j) {
                    const SiteSpan span = span_of(sites[i], sites[j]);
                    keep_under(span, limits_.longest);
                    add(span, std::min(span.length - limits_.shortest, 0.0),
                        spacing_weight / limits_.shortest);
                    longest = span.length > longest.length ? span : longest;
                }
            }
            if (longest.length > 0) {
                links.push_back(longest);
            }
        }
        for (const SiteSpan& one : links) {
            for (const SiteSpan& other : links) {
                add_ratio(one, other);
            }
        }
        for (const Topology::HeldLength& held : topology_.held_lengths) {
            const SiteSpan span = span_of(held.from, held.to);
            add(span, span.length - held.length, 5);
        }
        if (task_.aim != Aim::Output) {
            for (const std::size_t site : topology_.sites_on[topology_.last_link]) {
                keep_under(span_of(site, draft_.traced), limits_.longest);
            }
        } else if (!topology_.is_sketch) { // the ground is the unit
            add(links.front(), links.front().length - 1, 1);
        }
    }

    void add_places() {
        for (const Topology::Pair& joint : topology_.joints) {
            const Vec2 point = draft_.sites[joint.site];
            if (squared_norm(point) > limits_.reach * limits_.reach) {
                add_place(joint.site, unit(point), norm(point) - limits_.reach, 1 / limits_.reach);
            }
        }
        keep_in(limits_.fixed_region, ground_link);
        keep_in(limits_.moving_region, topology_.last_link);
        for (std::size_t i = 0; i < limits_.pivots.size(); ++i) {
            const std::optional<std::size_t> site = draft_.site_for_pivot(i, flat(limits_.pivots[i]));
            const Vec2 gap = site ? draft_.sites[*site] - flat(limits_.pivots[i]) : Vec2{};
            residuals_.excesses += site ? 0 : 1e6;
            add_place(site.value_or(0), {1, 0}, gap.x, 1);
            add_place(site.value_or(0), {0, 1}, gap.y, 1);
        }
    }

    /// A preference and not a limit, so it does not grow with the stiffness.
    void add_anchors() {
        const double weight = anchor_weight / (residuals_.stiffness * limits_.reach);
        for (std::size_t site = traced_site; site < draft_.anchors.size(); ++site) {
            const Vec2 gap = draft_.sites[site] - draft_.anchors[site];
            add_place(site, {1, 0}, gap.x, weight);
            add_place(site, {0, 1}, gap.y, weight);
        }
    }

private:
    SiteSpan span_of(std::size_t from, std::size_t to) const {
        return {from, to, distance(draft_.sites[from], draft_.sites[to])};
    }
    Vec2 slope_of(const SiteSpan& span, double weight) const {
        return residuals_.limit_weight * weight * unit(draft_.sites[span.to] - draft_.sites[span.from]);
    }

    /// False if there is no row to add.
    bool count(double excess) {
        residuals_.excesses += excess * excess;
        return residuals_.equations != nullptr;
    }

    void add(const SiteSpan& span, double excess, double weight) {
        if (excess != 0 && count(weight * excess)) {
            const Vec2 slope = slope_of(span, weight);
            residuals_.equations->add_row(residuals_.limit_weight * weight * excess,
                                          {{span.to, slope}, {span.from, -slope}});
        }
    }

    void keep_under(const SiteSpan& span, double most) {
        add(span, std::max(span.length - within_ * most, 0.0), 1 / most);
    }

    void add_ratio(const SiteSpan& longer, const SiteSpan& shorter) {
        const double ratio = std::max(within_ * limits_.ratio, 1.0);
        if (longer.length <= ratio * shorter.length) {
            return;
        }
        if (const double excess = std::log(longer.length / (ratio * shorter.length)); count(excess)) {
            const Vec2 a = slope_of(longer, 1 / longer.length);
            const Vec2 b = slope_of(shorter, 1 / shorter.length);
            residuals_.equations->add_row(
                residuals_.limit_weight * excess,
                {{longer.to, a}, {longer.from, -a}, {shorter.to, -b}, {shorter.from, b}});
        }
    }

    void add_place(std::size_t site, Vec2 along, double excess, double weight) {
        if (count(weight * excess)) {
            const double root = residuals_.limit_weight * weight;
            residuals_.equations->add_row(root * excess, {{site, root * along}});
        }
    }

    void keep_in(const PivotRegion& region, LinkId link) {
        for (const std::size_t site :
             region.empty() ? std::span<const std::size_t>() : topology_.sites_on[link]) {
            const Vec3 point = in_plane(draft_.sites[site]);
            const NearestEdge edge = nearest_edge(region, point, false);
            if (const double excess = dot(point - edge.point, edge.outward) + residuals_.margin; excess > 0) {
                add_place(site, flat(edge.outward), excess, 0.5);
            }
        }
    }

    DraftResiduals& residuals_;
    const Draft& draft_;
    const Topology& topology_;
    const FitGoals& task_;
    const LinkLimits& limits_;
    double within_;
};

} // namespace

void add_size_excesses(DraftResiduals& residuals) {
    SizeLimits limits(residuals);
    limits.add_lengths();
    limits.add_places();
    limits.add_anchors();
}

} // namespace lw
