#include "ui/start/start_page.h"

#include "core/text/tr.h"
#include "ui/classroom/lessons.h"
#include "ui/start/gallery.h"
#include "ui/style/theme.h"
#include "ui/workspaces/task_kinds.h"

#include <QBoxLayout>
#include <QFileInfo>
#include <QKeyEvent>
#include <QLabel>
#include <QScrollArea>

namespace lw {

namespace {

QListWidgetItem* add_entry(QListWidget& list, const QString& text, const QVariant& value) {
    auto* item = new QListWidgetItem(text, &list);
    item->setData(Qt::UserRole, value);
    item->setSizeHint({0, list.fontMetrics().height() + 7});
    list.setFixedHeight(list.count() * item->sizeHint().height() + 2);
    return item;
}

} // namespace

StartPage::StartPage(Document& document, FileCommands& files) : side_(new QWidget) {
    setObjectName("start_page");
    auto* column = new QVBoxLayout(side_);
    column->setContentsMargins(20, 12, 12, 12);
    auto* name = new QLabel("Linkwright");
    QFont large = name->font();
    large.setPointSizeF(1.9 * large.pointSizeF());
    large.setWeight(QFont::DemiBold);
    name->setFont(large);
    column->addWidget(name);
    QListWidget* kinds = add_list("new_designs", tr("New design"), [&](const QVariant& kind) {
        Design blank{.unit = document.design().unit};
        blank.task = task_kinds()[kind.toInt()].starting_task(blank);
        files.start_with(blank);
    });
    for (const KindEntry& kind : task_kinds()) {
        add_entry(*kinds, kind.name, kinds->count());
    }
    recent_ = add_list("recent_files", tr("Recent"),
                       [&](const QVariant& path) { files.open_file(path.toString()); });
    lessons_ = add_list("lessons", tr("Lessons"),
                        [this](const QVariant& path) { emit lesson_picked(path.toString()); });
    column->addStretch();
    auto* scroller = new QScrollArea;
    scroller->setWidget(side_);
    scroller->setWidgetResizable(true);
    scroller->setFrameShape(QFrame::NoFrame);
    scroller->setFocusPolicy(Qt::NoFocus);
    scroller->setFixedWidth(38 * fontMetrics().horizontalAdvance('0'));
    auto* gallery = new Gallery;
    connect(gallery, &Gallery::picked, this, [&](const Design& design) { files.start_with(design); });
    auto* right = new QVBoxLayout;
    right->setContentsMargins(0, 12, 0, 0);
    right->setSpacing(6);
    right->addWidget(make_heading(tr("Examples")));
    right->addWidget(gallery);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(0, 0, 0, 0);
    row->addWidget(scroller);
    row->addLayout(right, 1);
    setFocusProxy(gallery);
}

QListWidget* StartPage::add_list(const char* name, const QString& heading,
                                 const std::function<void(const QVariant&)>& pick) {
    auto* list = new QListWidget;
    list->setObjectName(name);
    list->setAccessibleName(heading);
    list->setFrameShape(QFrame::NoFrame);
    list->setCursor(Qt::PointingHandCursor);
    list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    list->viewport()->setAutoFillBackground(false);
    // A click may also activate, and by then the page has gone.
    const auto act = [this, pick](const QModelIndex& index) {
        if (isVisible() && index.data(Qt::UserRole).isValid()) {
            pick(index.data(Qt::UserRole));
        }
    };
    connect(list, &QListWidget::clicked, this, act);
    connect(list, &QListWidget::activated, this, act);
    side_->layout()->addWidget(make_heading(heading));
    side_->layout()->addWidget(list);
    return list;
}

void StartPage::showEvent(QShowEvent* /*event*/) {
    recent_->clear();
    for (const QString& path : recent_files()) {
        add_entry(*recent_, QFileInfo(path).fileName(), path)->setToolTip(path);
    }
    if (recent_->count() == 0) {
        add_entry(*recent_, tr("None yet"), {})->setFlags(Qt::NoItemFlags);
    }
    lessons_->clear();
    for (const ListedLesson& lesson : listed_lessons()) {
        add_entry(*lessons_, lesson.title, lesson.path);
    }
}

void StartPage::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Escape) {
        emit dismissed();
    } else {
        QWidget::keyPressEvent(event);
    }
}

} // namespace lw
