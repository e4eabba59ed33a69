<?php

namespace App\Models;

use Illuminate\Database\Eloquent\Model;

class ShownReview extends Model
{
    protected $table = 'reviews';
    protected $with = ['book'];

    public function book()
    {
        return $this->belongsTo(Book::class);
    }
}
