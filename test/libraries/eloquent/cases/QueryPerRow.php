<?php

namespace App\Cases;

use App\Models\Author;
use App\Models\Book;

class QueryPerRow
{
    public function run()
    {
        $counts = [];
        foreach (Author::all() as $author) {
            $counts[$author->name] = Book::where('author_id', $author->id)->count();
        }
        return $counts;
    }
}
