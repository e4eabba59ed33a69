<?php

namespace App\Cases;

use App\Models\Book;
use App\Models\Review;

class QueryThroughHelper
{
    public function run()
    {
        return Book::all()->mapWithKeys(fn ($book) => [$book->title => $this->bestRating($book->id)]);
    }

    private function bestRating(int $bookId)
    {
        return Review::where('book_id', $bookId)->max('stars');
    }
}
