#include "ui/workspaces/space/leg_page.h"

#include "core/tasks/motion/space/legs.h"
#include "core/tasks/motion/space/on_legs.h"
#include "core/text/tr.h"
#include "render/qt_text.h"
#include "ui/workspaces/space/space_pivot_page.h"

#include <QLabel>
#include <QListWidget>
#include <QVBoxLayout>

#include <fmt/ranges.h>

namespace lw {

LegPage::LegPage(Document& document) : TaskPage(document), list_(new QListWidget) {
    list_->setObjectName("legs");
    list_->setAccessibleName(tr("Legs"));
    list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    auto* hint = new QLabel(tr("Tick up to five legs to keep. The legs in bold are in the chosen platform."));
    hint->setWordWrap(true);
    hint->setForegroundRole(QPalette::PlaceholderText);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(0, 4, 0, 0);
    column->addWidget(list_);
    column->addWidget(hint);
    connect(list_, &QListWidget::itemChanged, this, &LegPage::take_ticks);
    connect(list_, &QListWidget::currentRowChanged, this, &TaskPage::selection_changed);
}

void LegPage::refresh() {
    const Study& study = document().study();
    if (!document().study_is_current()) {
        return;
    }
    const auto* details = study.solution.find<SpaceMotionDetails>();
    legs_ = details != nullptr ? details->legs : std::vector<MeasuredLeg>{};
    const auto* platform = study.design.chosen ? std::get_if<Platform>(&*study.design.chosen) : nullptr;
    const std::vector<SpacePick>& picks = picks_of(study.design.task);
    const int decimals = decimals_for(study.solution.size, 3);
    const QSignalBlocker not_an_edit(list_);
    while (static_cast<std::size_t>(list_->count()) > legs_.size()) {
        delete list_->takeItem(list_->count() - 1);
    }
    const LegFrame frame{{}, {}, study.solution.size};
    for (std::size_t i = 0; i < legs_.size(); ++i) {
        const Leg& leg = legs_[i].leg;
        const auto* rod = std::get_if<SSLeg>(&leg);
        QListWidgetItem* item = static_cast<int>(i) < list_->count() ? list_->item(static_cast<int>(i))
                                                                     : new QListWidgetItem(list_);
        item->setText(tr("%1, as %2")
                          .arg(rod != nullptr ? qt(format_travel(rod->length, Travel::Slide,
                                                                 study.design.unit, decimals))
                                              : tr("plane"),
                               qt(fmt::format("{}", fmt::join(chains_for(leg), ", ")))));
        item->setToolTip(tr("Fixed: %1\nOn the body: %2")
                             .arg(qt(format_end(leg, DyadEnd::Fixed, decimals)),
                                  qt(format_end(leg, DyadEnd::Moving, decimals))));
        const bool picked = std::any_of(picks.begin(), picks.end(),
                                        [&](const SpacePick& pick) { return leg_at(legs_, pick) == i; });
        item->setCheckState(picked ? Qt::Checked : Qt::Unchecked);
        QFont font = list_->font();
        font.setBold(platform != nullptr &&
                     std::any_of(platform->legs.begin(), platform->legs.end(), [&](const Leg& used) {
                         return chord(frame.root_of(used), frame.root_of(leg)) < 1e-6;
                     }));
        item->setFont(font);
    }
}

void LegPage::take_ticks() {
    std::vector<SpacePick> picks;
    for (std::size_t i = 0; i < legs_.size(); ++i) {
        const DyadEnd end = ball(legs_[i].leg, DyadEnd::Moving) ? DyadEnd::Moving : DyadEnd::Fixed;
        if (list_->item(static_cast<int>(i))->checkState() == Qt::Checked) {
            picks.push_back({end, *ball(legs_[i].leg, end)});
        }
    }
    if (picks.size() > platform_legs) {
        emit document().refused(tr("A platform that moves has five legs. Untick one first."));
        QMetaObject::invokeMethod(this, &LegPage::refresh, Qt::QueuedConnection);
        return;
    }
    document().edit(tr("Pick legs"), [&](Design& design) {
        set_picks(design, picks);
        design.reset_choice();
    });
}

void LegPage::remove_selected() {
    if (QListWidgetItem* item = list_->currentItem()) {
        item->setCheckState(Qt::Unchecked);
    }
}

void LegPage::draw_handles(Stage& stage) const {
    const auto row = static_cast<std::size_t>(list_->currentRow());
    if (isHidden() || row >= legs_.size()) {
        return;
    }
    const Projector project(stage.camera());
    const Pose3 first = space_poses(document().design().task)->front().pose();
    Polyline ends;
    for (const DyadEnd end : {DyadEnd::Fixed, DyadEnd::Moving}) {
        if (const std::optional<Vec3> joint = ball(legs_[row].leg, end)) {
            draw_pivot_mark(
                stage, end,
                ends.emplace_back(project(end == DyadEnd::Fixed ? *joint : first.to_world(*joint))), 9);
        }
    }
    stage.add_line(ends, stage.pen(stage.palette().pose, 3));
}

} // namespace lw
