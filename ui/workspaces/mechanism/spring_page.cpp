#include "core/dynamics/spring_fit.h"
#include "core/format/numbers.h"
#include "render/qt_text.h"
#include "ui/workspaces/mechanism/sketch_page.h"

#include <QCoreApplication>
#include <QMenu>

namespace lw {
namespace {

enum class SpringKind { Spring, GasStrut, Damper };

SpringKind kind_of(const Spring& spring) {
    return spring.is_gas_strut()                                       ? SpringKind::GasStrut
           : spring.rate > 0 || spring.fit.rate || spring.damping == 0 ? SpringKind::Spring
                                                                       : SpringKind::Damper;
}

class SpringPage final : public SketchPage {
    Q_DECLARE_TR_FUNCTIONS(lw::SpringPage)

public:
    explicit SpringPage(const Sketcher& sketcher) : SketchPage(sketcher) {
        const auto value = [this](std::size_t row, int column) {
            return row < row_count() ? std::optional(springs_[row].*numbers[column].value) : std::nullopt;
        };
        const auto set = [this](std::size_t row, int column, double typed) {
            form().try_edit(tr("Spring"), [&](Task& task) {
                Spring& spring = as_fitted(task, row);
                spring.*numbers[column].value = typed;
                spring.fit.*numbers[column].fitted = false;
            });
        };
        build_with_form(tr("Spring"), "springs",
                        {value, set, [](std::size_t row) { return qt(spring_name(row)); }},
                        tr("Delete the spring"));
        table().setToolTip(tr("It pushes its ends apart with force + rate × (free length − length)."));
        form().add_choice(
            tr("Kind"), "spring_kind", {tr("Spring"), tr("Gas strut"), tr("Damper")},
            [this](const Task&) { return static_cast<int>(kind_of(chosen())); },
            [this](Task& task, int index) {
                change_kind(as_fitted(task, selected().value()), static_cast<SpringKind>(index));
            });
        const auto field = [this](const auto& place) {
            return sketch_number([this, place](const SketchTask&) { return place(chosen()); },
                                 [this, place](SketchTask& task, std::optional<double> typed) {
                                     place(task.mechanism.springs.at(selected().value())) = typed.value();
                                 });
        };
        form().add_numbers(tr("Friction, N"), "friction",
                           {field([](auto& spring) -> auto& { return spring.friction; })});
        form().add_numbers(tr("Damping, N·s/%1"), "damping",
                           {field([](auto& spring) -> auto& { return spring.damping; })});
        add_fit_flags();
        form().only_if([this](const Task&) { return selected().has_value(); });
        for (const std::size_t end : {0, 1}) {
            form().add_numbers(end == 0 ? tr("First end, %1") : tr("Second end, %1"),
                               end == 0 ? "first_end" : "second_end",
                               {field([end](auto& spring) -> auto& { return spring.ends[end].point.x; }),
                                field([end](auto& spring) -> auto& { return spring.ends[end].point.y; })});
        }
    }

    bool applies() const override { return mechanism().is_planar(); }

    void refresh() override {
        springs_ = sketcher().with_fitted_springs(mechanism()).springs;
        SketchPage::refresh();
    }

    void add_handles(const View& /*view*/, std::vector<Handle>& handles) override {
        const Sketcher::Start start = sketcher().start();
        for (std::size_t i = 0; i < start->mechanism.springs.size(); ++i) {
            const Spring& spring = start->mechanism.springs[i];
            for (const std::size_t end : {0, 1}) {
                const auto move = [i, end](Mechanism& sketch, const Pointer& pointer) {
                    sketch.springs[i].ends[end].point = pointer.snapped();
                    sketch.springs[i].fit.points = false;
                };
                handles.push_back({spring.ends[end].point, tr("Move spring"),
                                   tr("Drag to move this end of %1 on its link.").arg(qt(spring_name(i))),
                                   sketcher().drag(start, move), selecting(i), is_selected(i)});
                for (std::size_t k = 0;
                     spring.fit.points && is_selected(i) && k < spring.ends[end].region.size(); ++k) {
                    const auto shape = [i, end, k](Mechanism& sketch, const Pointer& pointer) {
                        sketch.springs[i].ends[end].region[k] = pointer.snapped();
                    };
                    handles.insert(handles.begin(),
                                   {spring.ends[end].region[k], tr("Shape region"),
                                    tr("Drag to shape the region in which this end may lie."),
                                    sketcher().drag(start, shape)});
                }
            }
        }
    }

    bool add_actions(QMenu& menu, const Pointer& pointer) override {
        const std::vector<Spring> shown = sketcher().as_shown().springs;
        const auto spring = std::ranges::find_if(shown, [&](const Spring& one) {
            return pointer.is_near(nearest_on_segment(one.ends[0].point, one.ends[1].point, pointer.at), 7);
        });
        if (spring == shown.end()) {
            return false;
        }
        selecting(static_cast<std::size_t>(spring - shown.begin()))();
        const auto add_kind = [&](const QString& name, SpringKind kind) {
            menu.addAction(name, this,
                           [=, this] {
                               form().try_edit(tr("Kind"), [&](Task& task) {
                                   change_kind(as_fitted(task, selected().value()), kind);
                               });
                           })
                ->setEnabled(kind != kind_of(*spring));
        };
        add_kind(tr("Make it a spring"), SpringKind::Spring);
        add_kind(tr("Make it a gas strut"), SpringKind::GasStrut);
        add_kind(tr("Make it a damper"), SpringKind::Damper);
        menu.addAction(tr("Delete the spring"), this, [this] { remove_selected(); });
        return true;
    }

    void remove_selected() override {
        remove_row(tr("Delete spring"),
                   [](Design& design, std::size_t row) { erase_at(sketch_in(design).springs, row); });
    }

private:
    struct SpringNumber {
        double Spring::*value;
        bool SpringFit::*fitted;
    };

    static constexpr std::array<SpringNumber, 3> numbers{{{&Spring::force, &SpringFit::force},
                                                          {&Spring::rate, &SpringFit::rate},
                                                          {&Spring::free_length, &SpringFit::free_length}}};

    bool selects_new_row() const override { return true; }
    std::size_t row_count() const override { return springs_.size(); }
    const Spring& chosen() const { return springs_.at(selected().value_or(0)); }

    std::vector<NumberTable::Column> columns() const override {
        return {{tr("force, N"), 1},
                {tr("rate, N/%1").arg(qt(symbol(document().design().unit))), 3},
                length_column(tr("free"))};
    }

    /// So that a value stays as it was fitted when its fit is switched off.
    Spring& as_fitted(Task& task, std::size_t row) const {
        return sketch_in(task).springs.at(row) = springs_.at(row);
    }

    void change_kind(Spring& spring, SpringKind kind) const {
        constexpr double usual_force = 100;
        constexpr double usual_rate = 0.1; // N/mm, and N·s/mm for a damper
        const double per_unit = usual_rate * millimetres_in(document().design().unit);
        spring.force = kind == SpringKind::GasStrut ? usual_force : 0;
        spring.rate = kind == SpringKind::Spring ? per_unit : 0;
        spring.damping = kind == SpringKind::Damper ? per_unit : 0;
        spring.free_length =
            kind == SpringKind::Spring ? distance(spring.ends[0].point, spring.ends[1].point) : 0;
        spring.fit = {};
    }

    void add_fit_flags() {
        const auto add = [this](const QString& label, bool SpringFit::*flag, std::optional<SpringKind> only) {
            form().only_if([=, this](const Task&) {
                return selected() && mechanism().driver &&
                       (chosen().fit.*flag || only.value_or(kind_of(chosen())) == kind_of(chosen()));
            });
            form().add_flag(
                label, [this, flag](const Task&) { return chosen().fit.*flag; },
                [this, flag](Task& task, bool on) {
                    Spring& spring = as_fitted(task, selected().value());
                    spring.fit.*flag = on;
                    for (SpringEnd& end : spring.ends) {
                        end.region = spring.fit.points && end.region.empty() ? usual_region(mechanism(), end)
                                                                             : end.region;
                    }
                });
        };
        add(tr("Fit the force, for the least effort"), &SpringFit::force, SpringKind::GasStrut);
        add(tr("Fit the rate, for the least effort"), &SpringFit::rate, SpringKind::Spring);
        add(tr("Fit the free length"), &SpringFit::free_length, SpringKind::Spring);
        add(tr("Fit the ends, within their regions"), &SpringFit::points, std::nullopt);
    }

    std::vector<Spring> springs_; ///< With their fitted values.
};

} // namespace

SketchPage* make_spring_page(const Sketcher& sketcher) {
    return new SpringPage(sketcher);
}

} // namespace lw
