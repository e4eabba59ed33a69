from shop.models import Book, Setting


def memo_by_fixed_key():
    settings = {}
    labels = []
    for book in Book.objects.all():
        if "currency" not in settings:
            settings["currency"] = Setting.objects.get(name="currency").content
        labels.append(f"{book.title} ({settings['currency']})")
    return labels
