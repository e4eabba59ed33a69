from django.db import models


class Author(models.Model):
    name = models.CharField(max_length=80)

    class Meta:
        db_table = "authors"


class Book(models.Model):
    title = models.CharField(max_length=80)
    author = models.ForeignKey(Author, on_delete=models.CASCADE, related_name="books")

    class Meta:
        db_table = "books"
