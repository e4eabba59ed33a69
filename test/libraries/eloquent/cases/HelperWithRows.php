<?php

namespace App\Cases;

use App\Models\Book;

class HelperWithRows
{
    public function run()
    {
        return $this->titlesOf(Book::pluck('id')->all());
    }

    private function titlesOf(array $bookIds)
    {
        return array_map(fn ($id) => Book::findOrFail($id)->title, $bookIds);
    }
}
